using System.Globalization;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Estimation;

/// <summary>An output's figures, with what decides whether they can be trusted.</summary>
/// <param name="Summary">The figures.</param>
/// <param name="HalfWidth">That of the interval, before it is rounded to the mean's precision.</param>
/// <param name="Events">How many samples differ from the commonest extreme.</param>
/// <param name="IsExact">Whether it depends on no draw.</param>
internal sealed record Estimate(OutputSummary Summary, double HalfWidth, long Events, bool IsExact)
{
    /// <summary>Whether it has only ever been 0 or 1, and has a binomial interval.</summary>
    public bool IsBinary { get; init; }

    /// <summary>Those of the values that were averaged; null where they have no bearing on the interval.</summary>
    public SampleTails? Tails { get; init; }
}

/// <summary>Makes intervals, says where they may not hold, and holds them to a precision. An instance is for one thread.</summary>
internal sealed class Judge(double confidence, PrecisionTarget? precision)
{
    /// <summary>With fewer events than this, a standard error is too rough to rest an interval on.</summary>
    public const int EnoughEvents = 10;

    private readonly ConfidenceLevel level = new(confidence);

    public string? Target => precision is null ? null : "precision";

    public static string Show(double value) => value.ToString("G3", CultureInfo.InvariantCulture).Replace("E+", "e").Replace('E', 'e');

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

    public static JobWarning? HeavyTail(Estimate estimate)
    {
        if (estimate is not { Tails: { IsHeavy: true } tails, IsBinary: false, Events: >= EnoughEvents, Summary.Name: var name })
        {
            return null;
        }

        var cause = tails.InfiniteIndex is { } index
            ? $"the variance of '{name}' looks infinite (tail index about {Math.Round(index, 1)})"
            : $"'{name}' has a tail too long for {tails.Moments.Count} samples";
        return new("heavy-tail", name, $"{cause}, so the intervals of its mean and tail means may not hold; those of its quantiles do");
    }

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

    public static JobWarning? FewEvents(Estimate estimate)
    {
        var (name, count, events) = (estimate.Summary.Name, estimate.Summary.Count, estimate.Events);
        var message = estimate switch
        {
            { Summary.Count: 0 } => $"no sample counts towards '{name}', so it has no estimate",
            { Summary.Mean: double.NaN } => $"the denominator of '{name}' averages 0, so the ratio has no estimate",
            { IsExact: true } => null,
            { Events: >= EnoughEvents } => estimate.Summary.Quantiles.FirstOrDefault(quantile => quantile.IsThin) is { } thin
                ? $"too few samples of '{name}' lie beyond its {thin.P} quantile, so that interval may not hold"
                : null,
            { Summary.Count: 1 } => $"only one sample counts towards '{name}', so its error is unknown",
            { IsBinary: true, Events: 0 } =>
                $"'{name}' was {Show(estimate.Summary.Mean)} in all {count} samples; the interval bounds the chance of the other outcome",
            { IsBinary: true } =>
                $"the rarer outcome of '{name}' came in only {events} of {count} samples; trust its interval, not its standard error",
            { Events: 0 } => $"'{name}' depends on draws but was the same in all {count} samples; a rare event may have been missed",
            _ when events == count - 1 => $"'{name}' rests on only {count} samples, so its interval may not hold",
            _ => $"'{name}' rests on only {events} of {count} samples that differ from the rest, so its interval may not hold",
        };
        return message is null ? null : new JobWarning("few-events", name, message);
    }

    /// <summary>The mean of independent samples of equal weight.</summary>
    public Estimate OfMean(string name, in Moments moments, bool isExact)
    {
        var error = moments.StandardDeviation / Math.Sqrt(moments.Count);
        var estimate = Around(name, moments.Count, moments.Mean, error, moments.Count - 1, moments.Events, isExact);
        estimate = estimate with { Summary = WithLaw(estimate.Summary, moments, isExact) };
        return moments.Count == 0 ? Nothing(name, 0) : moments.IsBinary && !isExact ? AsBinary(estimate, moments) : estimate;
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

    public JobWarning? PrecisionNotMet(Estimate estimate)
    {
        var (name, excess) = (estimate.Summary.Name, Excess(estimate));
        return excess <= 1 ? null : new JobWarning("precision-not-met", name, double.IsFinite(excess)
            ? $"'{name}' has a half-width of {Show(estimate.HalfWidth)}; its target needs about {Show(excess * excess)} times the samples"
            : $"the precision of '{name}' cannot be judged yet: it has too few events, or an estimate of 0");
    }

    /// <summary>The ratio of its half-width to its target: at most 1 when the precision is met.</summary>
    public double Excess(Estimate estimate)
    {
        if (precision is not { } target || estimate.IsExact)
        {
            return 0;
        }

        var excess = estimate.HalfWidth == 0 ? 0 : estimate.HalfWidth / target.HalfWidthAt(estimate.Summary.Mean);
        return estimate.Events < (estimate.IsBinary ? 1 : EnoughEvents) || double.IsNaN(excess) ? double.PositiveInfinity : excess;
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
