using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Semantics;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Estimation;

/// <summary>Turns a tally of independent samples into estimates.</summary>
internal sealed class Estimator(TallyLayout layout, Model model, Intervals intervals, StoppingRule rule) : IEstimator<Tally>
{
    private readonly Variation variation = model.Variation;

    public string? Target => rule.Target;

    public Tally Empty() => Tally.Empty(layout);

    public Tally Read(BinaryReader reader) => Tally.Read(layout, reader);

    public JobSummary Summarize(long samples, Tally tally)
    {
        var estimates = Estimates(tally).Select((estimate, i) => layout.Sketch is { } plan && layout.Columns[i].Ratio is null
            ? intervals.WithQuantiles(estimate, tally.Sketches[i], plan.Probabilities)
            : estimate).ToArray();
        var warnings = estimates.SelectMany(estimate => new[]
        {
            EstimateWarnings.FewEvents(estimate),
            EstimateWarnings.HeavyTail(estimate),
            rule.PrecisionNotMet(estimate),
        });
        return new JobSummary(samples, [.. estimates.Select(estimate => estimate.Summary)], [.. warnings.OfType<JobWarning>()]);
    }

    public double WorstExcess(Tally tally) => Estimates(tally).Select(rule.Excess).DefaultIfEmpty(0).Max();

    private IEnumerable<Estimate> Estimates(Tally tally) => layout.Columns.Select((column, i) =>
    {
        var estimate = column.Output.Denominator is { } denominator
            ? OfRatio(column, tally.RatioOf(i), variation.Varies(denominator))
            : intervals.OfMean(column.Name, tally.Values[i], isExact: !variation.Varies(column.Output.Value));
        var tails = tally.TailsOf(i);
        estimate = Intervals.WithTails(estimate, tails, tails.Stretches);
        return estimate is { Events: 0, IsExact: false } && model.IsConstant(column.Output, column.Element)
            ? estimate with { IsExact = true }
            : estimate;
    });

    private Estimate OfRatio(OutputColumn column, RatioMoments moments, bool bottomVaries)
    {
        var (count, topVaries) = (moments.Top.Count, variation.Varies(column.Output.Value));
        var (isExact, events) = (!topVaries && !bottomVaries, (topVaries ? moments.Top : moments.Bottom).Events);
        var deviation = isExact ? 0 : moments.StandardDeviation;
        var estimate = intervals.Around(column.Name, count, moments.Ratio, deviation / Math.Sqrt(count), count - 1, events, isExact);
        return estimate with { Summary = estimate.Summary with { Variance = deviation * deviation, StandardDeviation = deviation } };
    }
}
