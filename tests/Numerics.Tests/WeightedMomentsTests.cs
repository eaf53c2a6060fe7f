using Ulam.Numerics.Statistics;

namespace Ulam.Numerics.Tests;

public class WeightedMomentsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-5000)]
    public void Merged_runs_give_the_sums_of_the_whole(double logUnit)
    {
        double[] values = [3, -1, double.NaN, 4, 10, 2.5], weights = [0.5, 1, 0, 0.25, 0.125, 0.2];
        var merged = WeightedMoments.Merge(
            WeightedMoments.Of(values.AsSpan(..3), weights.AsSpan(..3), logUnit),
            WeightedMoments.Of(values.AsSpan(3..), [1, 0.5, 0.8], logUnit - Math.Log(4)));
        var counted = values.Zip(weights, (x, w) => (x, w)).Where(pair => pair.w > 0).ToArray();
        double total = weights.Sum(), mean = counted.Sum(pair => pair.w * pair.x) / total;
        double Sum(int ofWeight, int ofValue) => counted.Sum(pair => Math.Pow(pair.w, ofWeight) * Math.Pow(pair.x - mean, ofValue));

        Assert.Equal((5, logUnit, -1, 10), (merged.Count, merged.LogUnit, merged.Min, merged.Max));
        Assert.Equal(
            [total, mean, Sum(1, 2), Sum(1, 3), Sum(1, 4), Sum(2, 0), Sum(2, 1), Sum(2, 2)],
            [merged.Weight, merged.Mean, merged.Squares, merged.Cubes, merged.Fourths, merged.SquaredWeight, merged.Lean, merged.Scatter],
            (a, b) => Math.Abs(a - b) <= 1e-11 * Math.Abs(a));
    }
}
