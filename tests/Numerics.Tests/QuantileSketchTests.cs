using CsCheck;
using Ulam.Numerics.Quantiles;

namespace Ulam.Numerics.Tests;

public class QuantileSketchTests
{
    private static readonly Dictionary<string, Func<Random, double>> Laws = new()
    {
        ["exponential"] = random => -Math.Log(1 - random.NextDouble()),
        ["shifted"] = random => 1e9 + random.NextDouble() + random.NextDouble(),
        ["two far modes"] = random => random.NextDouble() + (random.Next(4) == 0 ? 0 : 1e12),
        ["heavy"] = random => Math.Pow(1 - random.NextDouble(), -3),
        ["fine lattice"] = random => random.Next(5000),
        ["floored and capped"] = random => Math.Clamp(-Math.Log(1 - random.NextDouble()), 0.6, 4),
    };

    public static TheoryData<string, int> Cases =>
        [.. Laws.Keys.SelectMany(law => new[] { (law, 8192), (law, 32_768) }), ("exponential", 1024)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_sketchs_error_is_under_a_tenth_of_the_sampling_error(string law, int rawLimit)
    {
        const int Count = 1 << 18, Trials = 8;
        var (plan, squares) = (new SketchPlan([0.02, 0.5, 0.95, 0.995], IsCompact: rawLimit == 1024) { RawLimit = rawLimit }, 0.0);
        for (var trial = 0; trial < Trials; trial++)
        {
            var random = new Random(trial);
            var samples = Enumerable.Range(0, Count).Select(_ => Laws[law](random)).ToArray();
            var cells = Sketch(plan, samples).ToCells();
            Array.Sort(samples);
            Assert.InRange(cells.Length, 50, 2000);
            foreach (var p in plan.Probabilities)
            {
                var estimate = QuantileEstimate.Of(cells, Count, p, 1.96);
                var (exact, rank) = (samples[(int)Math.Ceiling(p * Count) - 1], Math.Ceiling(p * Count));
                var ranksOff = Math.Clamp(rank, samples.Count(x => x < estimate.Value) + 1, samples.Count(x => x <= estimate.Value)) - rank;
                var tailMean = exact + (samples.Sum(x => Math.Max(x - exact, 0)) / (Count * (1 - p)));
                squares += ranksOff * ranksOff / (Count * p * (1 - p));
                Assert.Contains(estimate.Value, samples);
                Assert.Equal(tailMean, estimate.TailMean, (estimate.TailMeanUpper - estimate.TailMeanLower) / 40);
            }
        }

        Assert.InRange(Math.Sqrt(squares / Trials / plan.Probabilities.Length), 0, 0.06);
    }

    [Theory]
    [InlineData(0.07, 7, 54)]
    [InlineData(0.5, 50, 75.5)]
    [InlineData(0.93, 93, 97)]
    [InlineData(0.995, 100, 100)]
    public void A_small_sample_gives_its_order_statistics(double p, double value, double tailMean)
    {
        var samples = Enumerable.Range(0, 100).Select(i => 1.0 + (i * 37 % 100)).ToArray();
        var estimate = QuantileEstimate.Of(Sketch(new SketchPlan([p]), samples).ToCells(), 100, p, 1.96);
        Assert.Equal(value, estimate.Value);
        Assert.Equal(tailMean, estimate.TailMean, 1e-12);
        Assert.Equal(p > 0.99, double.IsPositiveInfinity(estimate.Upper));
    }

    [Fact]
    public void An_atom_amid_a_continuous_law_is_exact()
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, 1 << 18).Select(_ => random.Next(50) == 0 ? 0.7 : random.NextDouble()).ToArray();
        var estimate = QuantileEstimate.Of(Sketch(new SketchPlan([0.696]), samples).ToCells(), samples.Length, 0.696, 1.96);
        Assert.Equal((0.7, 0.7, 0.7), (estimate.Lower, estimate.Value, estimate.Upper));
    }

    [Fact]
    public void Atoms_at_a_floor_and_a_cap_keep_their_exact_weights()
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, 1 << 16).Select(_ => Laws["floored and capped"](random)).ToArray();
        var cells = Sketch(new SketchPlan([0.7]), samples).ToCells();
        Assert.Equal(Cell.Of(0.6, samples.Count(x => x == 0.6)) with { Square = cells[0].Weight }, cells[0]);
        Assert.Equal(Cell.Of(4, samples.Count(x => x == 4)) with { Square = cells[^1].Weight }, cells[^1]);
    }

    [Fact]
    public void A_histogram_has_the_shares_of_the_samples()
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, 1 << 18).Select(_ => Laws["exponential"](random)).ToArray();
        var (edges, shares, below, above) = Histogram.Of(Sketch(new SketchPlan([0.5]), samples).ToCells(), samples.Length, 0.7, 0.7);
        Assert.Equal(1, shares.Sum() + below + above, 1e-12);
        Assert.All(shares.Index(), bin => Assert.Equal(Math.Exp(-edges[bin.Index]) - Math.Exp(-edges[bin.Index + 1]), bin.Item, 0.002));
    }

    [Fact]
    public void Whole_numbers_get_a_bin_each()
    {
        var histogram = Histogram.Of(Sketch(new SketchPlan([0.5]), [2, 3, 3, 5]).ToCells(), 4, 3, 3);
        Assert.Equal([1.5, 2.5, 3.5, 4.5, 5.5], histogram.Edges);
        Assert.Equal([0.25, 0.5, 0, 0.25], histogram.Shares);
    }

    [Fact]
    public void The_radix_order_is_a_stable_sort() =>
        Gen.OneOf(
            Gen.Double[-1, 1],
            Gen.Int[0, 3].Select(k => k * double.Epsilon),
            Gen.Double.Where(double.IsFinite)).Array[0, 900].Check(values =>
        {
            var order = new ulong[values.Length];
            RadixOrder.Find(values, order, new ulong[values.Length]);
            Assert.Equal(Enumerable.Range(0, values.Length).OrderBy(i => values[i]), order.Select(index => (int)index));
        });

    private static QuantileSketch Sketch(SketchPlan plan, ReadOnlySpan<double> samples)
    {
        if (samples.Length <= 256)
        {
            var leaf = new QuantileSketch(plan);
            leaf.Reset(samples, [], samples.Length);
            return leaf;
        }

        var right = Sketch(plan, samples[(samples.Length / 2)..]);
        right.Absorb(Sketch(plan, samples[..(samples.Length / 2)]));
        return right;
    }
}
