using Ulam.Engine.Jobs;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Estimation;

/// <summary>Makes confidence intervals. An instance is for one thread.</summary>
internal sealed class Intervals(double confidence)
{
    private readonly ConfidenceLevel level = new(confidence);

    public static Estimate Nothing(string name, long count) => new(new OutputSummary(name, count), double.NaN, 0, IsExact: false);

    public static OutputSummary WithLaw(OutputSummary summary, in Moments moments, bool isExact) => summary with
    {
        Variance = isExact ? 0 : moments.Variance,
        StandardDeviation = isExact ? 0 : moments.StandardDeviation,
        Skewness = moments.Skewness,
        Kurtosis = moments.Kurtosis,
        Min = moments.Min,
        Max = moments.Max,
    };

    /// <summary>Lengthens the interval on the side of a long tail.</summary>
    public static Estimate WithTails(Estimate estimate, SampleTails tails, (double Below, double Above) stretches)
    {
        if (estimate.IsExact || estimate.IsBinary)
        {
            return estimate;
        }

        var (summary, reach, (below, above)) = (estimate.Summary, estimate.HalfWidth, stretches);
        return estimate with
        {
            Tails = tails,
            HalfWidth = reach * ((below + above) / 2),
            Summary = summary with { Lower = summary.Mean - (below * reach) + 0.0, Upper = summary.Mean + (above * reach) + 0.0 },
        };
    }

    /// <summary>The mean of independent samples of equal weight.</summary>
    public Estimate OfMean(string name, in Moments moments, bool isExact)
    {
        if (moments.Count == 0)
        {
            return Nothing(name, 0);
        }

        var error = moments.StandardDeviation / Math.Sqrt(moments.Count);
        var estimate = Around(name, moments.Count, moments.Mean, error, moments.Count - 1, moments.Events, isExact);
        estimate = estimate with { Summary = WithLaw(estimate.Summary, moments, isExact) };
        return moments.IsBinary && !isExact ? AsBinary(estimate, moments) : estimate;
    }

    public Estimate AsBinary(Estimate estimate, in Moments moments)
    {
        var ones = moments.Max == 1 ? moments.AtMax : 0;
        var (lower, upper) = level.Binomial(ones, moments.Count);
        var summary = estimate.Summary with { Mean = (double)ones / moments.Count, Lower = lower, Upper = upper };
        return estimate with { Summary = summary, HalfWidth = (upper - lower) / 2, IsBinary = true };
    }

    public Estimate Around(string name, long count, double mean, double error, long degrees, long events, bool isExact)
    {
        var reach = isExact ? 0 : level.Multiplier(degrees + 1) * error;
        var summary = new OutputSummary(name, count)
        {
            Mean = mean + 0.0,
            StandardError = isExact ? 0 : error,
            Lower = mean - reach + 0.0,
            Upper = mean + reach + 0.0,
        };
        return double.IsFinite(mean) ? new Estimate(summary, reach, events, isExact) : Nothing(name, count);
    }

    public Estimate WithQuantiles(Estimate estimate, QuantileSketch sketch, double[] probabilities, bool isUnweighted = true)
    {
        var cells = sketch.ToCells();
        var multiplier = estimate.IsExact ? 0 : level.Multiplier(long.MaxValue);
        var quantiles = Array.ConvertAll(probabilities, p => QuantileEstimate.Of(cells, sketch.Mass, p, multiplier));
        quantiles = estimate.Tails is { IsHeavy: false } tails && isUnweighted
            ? Array.ConvertAll(quantiles, quantile => WithLongTail(quantile, tails, multiplier))
            : quantiles;
        var found = quantiles.Select(quantile => quantile.Value).Where(double.IsFinite).ToArray();
        var histogram = found.Length == 0 ? null : Histogram.Of(cells, sketch.Mass, found.Min(), found.Max());
        return estimate with { Summary = estimate.Summary with { Quantiles = quantiles, Histogram = histogram } };
    }

    /// <summary>A tail mean rests on the samples beyond its quantile alone, so a long upper tail tells on it sooner.</summary>
    private static QuantileEstimate WithLongTail(QuantileEstimate quantile, SampleTails tails, double multiplier)
    {
        var (beyond, reach) = (tails.Moments.Count * (1 - quantile.P), quantile.TailMean - quantile.TailMeanLower);

        // Few samples excuse some imbalance in a mean, whose two tails may differ by chance. Here there is only one tail.
        const double FewestExcusing = 100;
        var (_, stretch) = (tails with { Below = default }).StretchesFor(reach / multiplier * beyond, Math.Max(beyond, FewestExcusing));
        return stretch > 1 && !quantile.IsThin
            ? quantile with { TailMeanUpper = Math.Max(quantile.TailMeanUpper, quantile.TailMean + (stretch * reach)) }
            : quantile;
    }
}
