using Ulam.Engine.Jobs;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.DesignErrors;

/// <summary>Describes an output under the model's own law, from weighted samples.</summary>
internal static class WeightedLaw
{
    /// <summary>Where the mean weight is known to be 1 this well, the samples have seen all of the law.</summary>
    private const double WellSeen = 0.05;

    /// <param name="summary">The estimate.</param>
    /// <param name="moments">Of the samples that count.</param>
    /// <param name="isConditional">Whether the law is that given a condition, whose weights are divided by their sum.</param>
    public static OutputSummary Describe(OutputSummary summary, WeightedMoments moments, bool isConditional)
    {
        var (count, unit) = (summary.Count, Maths.Exp(moments.LogUnit));
        var mass = moments.Weight * unit / count;
        var error = mass * Math.Sqrt(Math.Max((1 / moments.EffectiveSize) - (1.0 / count), 0));
        var (variance, skewness, kurtosis) = (moments.Variance, moments.Skewness, moments.Kurtosis);
        if (!isConditional && !(error < WellSeen && Math.Abs(mass - 1) <= (5 * error) + 1e-9))
        {
            // A proposal for a rare event skips most of the law. The estimate counts the output as 0 there, and so do these moments.
            var mean = moments.Mean * mass;
            var about = moments.About(mean);
            double Central(double sum, double powerOfMean) => (sum * unit / count) + ((1 - mass) * powerOfMean);
            variance = Central(about.Squares, mean * mean) is >= 0 and var central ? central : double.NaN;
            skewness = Central(about.Cubes, -mean * mean * mean) / variance / Math.Sqrt(variance);
            kurtosis = Central(about.Fourths, mean * mean * mean * mean) / variance / variance;
        }

        return moments.Count == 0 ? summary : summary with
        {
            Variance = variance,
            StandardDeviation = Math.Sqrt(variance),
            Skewness = skewness,
            Kurtosis = kurtosis,
            Min = moments.Min + 0.0,
            Max = moments.Max + 0.0,
        };
    }
}
