using CsCheck;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Numerics.Tests;

public class MomentsTests
{
    [Fact]
    public void Merged_leaves_match_two_passes_over_all_values() =>
        Gen.Int[-20, 300].Array[2, 700].Where(values => values.Distinct().Count() > 1).Check(
        whole =>
        {
            var values = Array.ConvertAll(whole, value => (double)value);
            var (moments, mean) = (Merged(values), values.Average());
            double Central(int power) => values.Average(value => Math.Pow(value - mean, power));
            Assert.Equal((values.Length, values.Min(), values.Max()), (moments.Count, moments.Min, moments.Max));
            Assert.Equal((values.Count(values.Min().Equals), values.Count(values.Max().Equals)), (moments.AtMin, moments.AtMax));
            Assert.Equal(mean, moments.Mean, 1e-11);
            Assert.Equal(Central(2) * values.Length / (values.Length - 1), moments.Variance, 1e-8);
            Assert.Equal(Central(3) / Math.Pow(Central(2), 1.5), moments.Skewness, 1e-10);
            Assert.Equal(Central(4) / Math.Pow(Central(2), 2), moments.Kurtosis, 1e-10);
        });

    [Fact]
    public void Every_width_gives_the_same_bits() => Gen.Double[-1, 1].Array[1, 256].Check(
        values => Assert.All(
            [Leaf<Lanes256>(values), Leaf<Lanes128>(values), Leaf<OneLane>(values)], other => Assert.Equal(Leaf<Lanes512>(values), other)));

    [Theory]
    [InlineData(1e-300, 0)]
    [InlineData(1e-200, 0)]
    [InlineData(1e200, 0)]
    [InlineData(1e307, 0)]
    [InlineData(1, 1e12)]
    public void Scale_and_offset_leave_the_shape_alone(double unit, double offset)
    {
        // The first leaves are constant, so the scale changes as leaves merge.
        var values = Enumerable.Range(0, 2048).Select(i => i < 600 ? 0.0 : i * i % 17 - 5).ToArray();
        Moments plain = Merged(values), moved = Merged([.. values.Select(value => (value * unit) + offset)]);
        Assert.Equal(plain.StandardDeviation, moved.StandardDeviation / unit, 1e-4);
        Assert.Equal(plain.Kurtosis, moved.Kurtosis, 1e-3);
        Assert.Equal(plain.Mean, (moved.Mean - offset) / unit, 1e-3);
    }

    [Fact]
    public void Equal_values_have_their_own_mean_and_no_variance()
    {
        var moments = Merged([.. Enumerable.Repeat(1780000000000.1, 1001)]);
        Assert.Equal((1780000000000.1, 0, 0), (moments.Mean, moments.Variance, moments.Events));
    }

    [Theory]
    [InlineData(true, 0.0, 0.0)]
    [InlineData(true, 1.0, 0.0, 1.0)]
    [InlineData(false, 0.0, 0.5, 1.0)]
    [InlineData(false, 0.0, 4.0)]
    public void Only_zeros_and_ones_are_binary(bool expected, params double[] values) => Assert.Equal(expected, Merged(values).IsBinary);

    [Fact]
    public unsafe void Extremes_are_found_at_any_place_of_any_length()
    {
        for (var length = 4; length <= 21; length++)
        {
            for (var place = 0; place < length; place++)
            {
                double[] fenced = [9, .. new double[length], -9];
                (fenced[1 + place], fenced[1 + ((place + 1) % length)]) = (-1, 1);
                fixed (double* values = &fenced[1])
                {
                    Assert.Equal((-1, 1), MomentKernel.Extremes<Lanes256>(values, length));
                }
            }
        }
    }

    [Fact]
    public unsafe void Ties_left_uncounted_inside_the_known_range_change_no_merged_result() =>
        Gen.Int[0, 3].Select(k => (double)k).Array[8].Array[1, 12].Check(runs =>
        {
            Moments total = default;
            foreach (var run in runs)
            {
                var (least, greatest) = total.Count == 0 ? (double.PositiveInfinity, double.NegativeInfinity) : (total.Min, total.Max);
                fixed (double* values = run)
                {
                    MomentKernel.Of<Lanes512>(values, run.Length, least, greatest, out var leaf);
                    total = Moments.Merge(total, leaf);
                }
            }

            var all = runs.SelectMany(run => run).ToArray();
            Assert.Equal((all.Count(x => x == all.Min()), all.Count(x => x == all.Max())), (total.AtMin, total.AtMax));
        });

    private static Moments Merged(double[] values) =>
        values.Chunk(256).Select(Leaf<Lanes256>).Aggregate((left, right) => Moments.Merge(left, right));

    private static unsafe Moments Leaf<V>(double[] values) where V : struct, ILanes<V>
    {
        fixed (double* padded = (double[])[.. values, .. new double[Lanes.Group]])
        {
            return MomentKernel.Of<V>(padded, values.Length);
        }
    }
}
