using System.Globalization;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Estimation;

/// <summary>Says where an interval may not hold.</summary>
internal static class EstimateWarnings
{
    public static string Show(double value) => value.ToString("G3", CultureInfo.InvariantCulture).Replace("E+", "e").Replace('E', 'e');

    public static JobWarning NoSamples(string name) =>
        new(WarningCode.FewEvents, name, $"no sample counts towards '{name}', so it has no estimate");

    public static JobWarning? HeavyTail(Estimate estimate)
    {
        if (estimate is not { Tails: { IsHeavy: true } tails, IsBinary: false, Events: >= Estimate.EnoughEvents, Summary.Name: var name })
        {
            return null;
        }

        var cause = tails.InfiniteIndex is { } index
            ? $"the variance of '{name}' looks infinite (tail index about {Math.Round(index, 1)})"
            : $"'{name}' has a tail too long for {tails.Moments.Count} samples";
        return new(
            WarningCode.HeavyTail, name, $"{cause}, so the intervals of its mean and tail means may not hold; those of its quantiles do");
    }

    public static JobWarning? FewEvents(Estimate estimate)
    {
        var (name, count, events) = (estimate.Summary.Name, estimate.Summary.Count, estimate.Events);
        JobWarning Warn(Phrase cause, Phrase? remedy = null) => new(WarningCode.FewEvents, name, cause, remedy);
        return estimate switch
        {
            { Summary.Count: 0 } => NoSamples(name),
            { Summary.Mean: double.NaN } => Warn($"the denominator of '{name}' averages 0, so the ratio has no estimate"),
            { IsExact: true } => null,
            { Events: >= Estimate.EnoughEvents } => estimate.Summary.Quantiles.FirstOrDefault(quantile => quantile.IsThin) is { } thin
                ? Warn($"too few samples of '{name}' lie beyond its {thin.P} quantile, so that interval may not hold")
                : null,
            { Summary.Count: 1 } => Warn($"only one sample counts towards '{name}', so its error is unknown"),
            { IsBinary: true, Events: 0 } => Warn(
                $"'{name}' was {Show(estimate.Summary.Mean)} in all {count} samples; the interval bounds the chance of the other outcome"),
            { IsBinary: true } => Warn(
                $"the rarer outcome of '{name}' came in only {events} of {count} samples", "trust its interval, not its standard error"),
            { Events: 0 } => Warn($"'{name}' depends on draws but was the same in all {count} samples; a rare event may have been missed"),
            _ when events == count - 1 => Warn($"'{name}' rests on only {count} samples, so its interval may not hold"),
            _ => Warn($"'{name}' rests on only {events} of {count} samples that differ from the rest, so its interval may not hold"),
        };
    }
}
