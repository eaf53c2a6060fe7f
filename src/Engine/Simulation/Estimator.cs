using System.Globalization;
using Ulam.Engine.Jobs;
using Ulam.Language.Semantics;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Simulation;

/// <summary>Turns a tally into estimates with intervals, and says where they may not hold.</summary>
internal sealed class Estimator(TallyLayout layout, Variation variation, double confidence, PrecisionTarget? precision)
    : IEstimator<Tally>
{
    /// <summary>With fewer events than this, a standard error is too rough to rest an interval on.</summary>
    private const int EnoughEvents = 10;

    private readonly ConfidenceLevel level = new(confidence);

    public string? Target => precision is null ? null : "precision";

    public Tally Empty() => Tally.Empty(layout);

    public Tally Read(BinaryReader reader) => Tally.Read(layout, reader);

    public JobSummary Summarize(long samples, Tally tally)
    {
        var estimates = Estimates(tally).Select((estimate, i) => WithQuantiles(estimate, tally, i)).ToArray();
        var warnings = estimates
            .SelectMany((estimate, i) => new[] { FewEvents(estimate), HeavyTail(estimate, tally, i), PrecisionNotMet(estimate) })
            .OfType<JobWarning>();
        return new JobSummary("run", samples, [.. estimates.Select(estimate => estimate.Summary)], [.. warnings]);
    }

    /// <summary>The largest ratio of a half-width to its target: at most 1 when the precision is met.</summary>
    public double WorstExcess(Tally tally) => Estimates(tally).Select(Excess).DefaultIfEmpty(0).Max();

    private static string Show(double value) => value.ToString("G3", CultureInfo.InvariantCulture).Replace("E+", "e").Replace('E', 'e');

    private static JobWarning? FewEvents(Estimate estimate)
    {
        var (name, count, events) = (estimate.Summary.Name, estimate.Summary.Count, estimate.Events);
        var message = estimate switch
        {
            { Summary.Count: 0 } => $"no sample counts towards '{name}', so it has no estimate",
            { Summary.Mean: double.NaN } => $"the denominator of '{name}' averages 0, so the ratio has no estimate",
            { IsExact: true } => null,
            { Events: >= EnoughEvents } => estimate.Summary.Quantiles.FirstOrDefault(quantile => IsThin(quantile.P, count)) is { } thin
                ? $"fewer than {EnoughEvents} samples of '{name}' lie beyond its {thin.P} quantile, so that interval may not hold"
                : null,
            { IsBinary: true, Events: 0 } =>
                $"'{name}' was {Show(estimate.Summary.Mean)} in all {count} samples; the interval bounds the chance of the other outcome, if that is its only one",
            { IsBinary: true } => $"the rarer outcome of '{name}' came in only {events} of {count} samples; trust its interval, not its standard error",
            { Events: 0 } => $"'{name}' depends on draws but was the same in all {count} samples; a rare event may have been missed",
            _ => $"'{name}' rests on only {events} of {count} samples that differ from the rest, so its interval may not hold",
        };
        return message is null ? null : new JobWarning("few-events", name, message);
    }

    private static bool IsThin(double p, long count) => Math.Min(p, 1 - p) * count < EnoughEvents - 0.01;

    private static JobWarning? HeavyTail(Estimate estimate, Tally tally, int column) => tally.Tails[column].HeavyIndex(tally.Values[column]) is { } index
        ? new JobWarning(
            "heavy-tail",
            estimate.Summary.Name,
            $"the variance of '{estimate.Summary.Name}' looks infinite (tail index about {Math.Round(index, 1)}), so the intervals of its mean "
                + "and tail means may not hold; those of its quantiles do")
        : null;

    private Estimate WithQuantiles(Estimate estimate, Tally tally, int column)
    {
        if (layout.Sketch is not { } plan || layout.Columns[column].Ratio >= 0)
        {
            return estimate;
        }

        var (cells, mass) = (tally.Sketches[column].ToCells(), tally.Sketches[column].Mass);
        var multiplier = estimate.IsExact ? 0 : level.Multiplier(long.MaxValue);
        var quantiles = Array.ConvertAll(plan.Probabilities, p => QuantileEstimate.Of(cells, mass, p, multiplier));
        var histogram = Histogram.Of(cells, mass, quantiles.Min(quantile => quantile.Value), quantiles.Max(quantile => quantile.Value));
        return estimate with { Summary = estimate.Summary with { Quantiles = quantiles, Histogram = histogram } };
    }

    private JobWarning? PrecisionNotMet(Estimate estimate)
    {
        var (summary, excess) = (estimate.Summary, Excess(estimate));
        return excess <= 1 ? null : new JobWarning(
            "precision-not-met",
            summary.Name,
            double.IsFinite(excess)
                ? $"'{summary.Name}' has a half-width of {Show((summary.Upper - summary.Lower) / 2)}; its target needs about {Show(excess * excess)} times the samples"
                : $"the precision of '{summary.Name}' cannot be judged yet: it has too few events, or an estimate of 0");
    }

    private double Excess(Estimate estimate)
    {
        if (precision is not { } target || estimate is { IsExact: true, Summary.Count: > 0 })
        {
            return 0;
        }

        var summary = estimate.Summary;
        var halfWidth = estimate.IsBinary ? (summary.Upper - summary.Lower) / 2 : level.Multiplier(summary.Count) * summary.StandardError;
        var excess = halfWidth == 0 ? 0 : halfWidth / target.HalfWidthAt(summary.Mean);
        return estimate.Events < (estimate.IsBinary ? 1 : EnoughEvents) || double.IsNaN(excess) ? double.PositiveInfinity : excess;
    }

    private IEnumerable<Estimate> Estimates(Tally tally) => layout.Columns.Select((column, i) =>
        tally.Values[i].Count == 0 ? new Estimate(new OutputSummary(column.Name, 0), 0, IsExact: false)
        : column.Output.Denominator is { } denominator ? OfRatio(column, tally.RatioOf(i), variation.Varies(denominator))
        : OfMean(column, tally.Values[i]));

    private Estimate OfMean(OutputColumn column, Moments moments)
    {
        var isExact = !variation.Varies(column.Output.Value);
        var isBinary = moments.IsBinary && !isExact;
        var ones = moments.Max == 1 ? moments.AtMax : 0;
        var summary = Around(column, moments.Count, isBinary ? (double)ones / moments.Count : moments.Mean, moments.StandardDeviation, isExact) with
        {
            Variance = isExact ? 0 : moments.Variance,
            Skewness = moments.Skewness,
            Kurtosis = moments.Kurtosis,
            Min = moments.Min,
            Max = moments.Max,
        };
        var (lower, upper) = isBinary ? level.Binomial(ones, moments.Count) : (summary.Lower, summary.Upper);
        return new Estimate(summary with { Lower = lower, Upper = upper }, moments.Events, isExact, isBinary);
    }

    private Estimate OfRatio(OutputColumn column, RatioMoments moments, bool bottomVaries)
    {
        var topVaries = variation.Varies(column.Output.Value);
        var isExact = !topVaries && !bottomVaries;
        var summary = double.IsFinite(moments.Ratio)
            ? Around(column, moments.Top.Count, moments.Ratio, moments.StandardDeviation, isExact)
            : new OutputSummary(column.Name, moments.Top.Count);
        return new Estimate(summary, (topVaries ? moments.Top : moments.Bottom).Events, isExact);
    }

    private OutputSummary Around(OutputColumn column, long count, double mean, double deviation, bool isExact)
    {
        deviation = isExact ? 0 : deviation;
        var error = deviation / Math.Sqrt(count);
        var reach = isExact ? 0 : level.Multiplier(count) * error;
        return new OutputSummary(column.Name, count)
        {
            Mean = mean + 0.0,
            StandardError = error,
            Lower = mean - reach + 0.0,
            Upper = mean + reach + 0.0,
            Variance = deviation * deviation,
            StandardDeviation = deviation,
        };
    }

    /// <summary>An exact estimate depends on no draw; a binary one has only ever been 0 or 1.</summary>
    private sealed record Estimate(OutputSummary Summary, long Events, bool IsExact, bool IsBinary = false);
}
