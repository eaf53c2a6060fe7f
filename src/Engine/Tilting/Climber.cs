using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;

namespace Ulam.Engine.Tilting;

/// <summary>One element of a probe's variable, and the sign that makes it rise the way that a climb goes.</summary>
internal sealed record Slope(Variable Variable, int Element, int Sign);

/// <summary>
/// Looks for a remainder by following the numbers that decide the model's comparisons, each one alone and then the rare comparisons
/// together. It goes by their ranks, so neither their units nor their slopes can mislead it.
/// </summary>
internal sealed class Climber(ScoreSpace space)
{
    private const int MostSteps = 40;
    private const int EnoughHits = 3;

    /// <summary>The best tenth of a flat slope's samples lie 1.75 further along it.</summary>
    private const int EliteOneIn = 10;

    private int Count => Cloud.WholeBatches(Math.Clamp(16 * space.Dimensions, 512, 16_384));

    /// <summary>What to climb. A goal with several slopes is met where all of them are above 0.</summary>
    public List<Slope[]> Goals(Remainder remainder)
    {
        var probes = space.Probes.SelectMany(probe => Enumerable.Range(0, probe.Highest.Shape.Size).Select(element => (probe, element)));

        // Raising the highest value and lowering the lowest ask for one element or step; the other two ask for all of them.
        Slope[] slopes =
        [
            .. probes.SelectMany(each => new Slope[]
            {
                new(each.probe.Highest, each.element, 1),
                new(each.probe.Lowest, each.element, -1),
                new(each.probe.Lowest, each.element, 1),
                new(each.probe.Highest, each.element, -1),
            }),
        ];
        var heights = Sample(new double[space.Dimensions], slopes, remainder, ScoreSpace.Batch).Heights;
        var distinct = slopes.Zip(heights)
            .Where(pair => pair.Second.AsSpan().ContainsAnyExcept(pair.Second[0]))
            .DistinctBy(pair => OrderKey(pair.Second));
        List<Slope[]> goals = [.. distinct.Select(pair => new[] { pair.First })];
        bool IsRare(int i) => heights[i].Count(height => height > 0) < heights[i].Length / 2;
        Slope[] Rare(int kind) =>
        [
            .. probes.Index().Where(each => each.Item.probe.IsMargin).Select(each => (4 * each.Index) + kind)
                .Where(IsRare).Select(i => slopes[i]),
        ];
        Slope[] toHold = Rare(0), toFail = Rare(1);
        Slope[] both = toHold.Length > 0 && toFail.Length > 0 ? [.. toHold, .. toFail] : [];
        goals.AddRange(new[] { toHold, toFail, both }.Where(goal => goal.Length > 1));
        return goals;
    }

    /// <summary>The mean of the first hits on the way; null if there are none within this distance of the origin.</summary>
    public double[]? Climb(Slope[] goal, Remainder remainder, double reach)
    {
        var (centre, stalls) = (new double[space.Dimensions], 0);
        for (var step = 0; step < MostSteps && stalls < 3 && Vectors.Dot(centre, centre) < reach * reach && !space.IsExhausted; step++)
        {
            var (cloud, heights) = Sample(centre, goal, remainder, Count);
            if (cloud.Hits >= (stalls > 0 ? 1 : EnoughHits))
            {
                return cloud.Hits >= EnoughHits ? cloud.MeanOfHits() : centre;
            }

            if (Elite(heights.Length == 1 ? Ranks(heights[0]) : JointRanks(heights)) is not { } elite)
            {
                break;
            }

            var next = cloud.Mean(elite);
            stalls += RegionFitter.SquaredDistance(centre, next) < 0.05 ? 1 : 0;
            centre = next;
        }

        return null;
    }

    /// <summary>The same for two slopes that order the samples alike, and hardly ever for two others.</summary>
    private static double OrderKey(double[] heights) => Ranks(heights).Select((rank, i) => rank * Math.Sqrt(i)).Sum();

    /// <summary>How many values lie below each. NaN is the lowest.</summary>
    private static double[] Ranks(double[] values)
    {
        double[] sorted = [.. values], ranks = new double[values.Length];
        int[] places = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, places);
        for (var i = 1; i < sorted.Length; i++)
        {
            ranks[places[i]] = sorted[i].Equals(sorted[i - 1]) ? ranks[places[i - 1]] : i;
        }

        return ranks;
    }

    /// <summary>A slope that has passed 0 gains nothing by rising further.</summary>
    private static double[] JointRanks(double[][] heights)
    {
        var total = new double[heights[0].Length];
        foreach (var ofSlope in heights)
        {
            Vectors.AddScaled(total, 1, Ranks(Array.ConvertAll(ofSlope, height => Math.Min(height, double.Epsilon))));
        }

        return total;
    }

    /// <summary>1 for the best samples and 0 for the rest; null if none stands out.</summary>
    private static double[]? Elite(double[] scores)
    {
        double[] sorted = [.. scores];
        Array.Sort(sorted);
        var bar = sorted[^(scores.Length / EliteOneIn)];
        var takesTies = sorted[^EnoughHits] == bar;
        return takesTies && bar == sorted[0]
            ? null
            : Array.ConvertAll(scores, score => score > bar || (takesTies && score == bar) ? 1.0 : 0);
    }

    private (Cloud Cloud, double[][] Heights) Sample(double[] centre, Slope[] slopes, Remainder remainder, int count)
    {
        var heights = Array.ConvertAll(slopes, _ => new double[count]);
        var cloud = new Cloud(space, new ScoreComponent(centre), remainder, count, first =>
        {
            foreach (var (slope, row) in slopes.Zip(heights))
            {
                var batch = row.AsSpan(first, ScoreSpace.Batch);
                space.ReadProbe(slope.Variable, slope.Element, batch);
                Vectors.Scale(batch, slope.Sign);
            }
        });
        return (cloud, heights);
    }
}
