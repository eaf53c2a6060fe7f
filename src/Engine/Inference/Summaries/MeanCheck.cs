using Ulam.Engine.Estimation;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Statistics;
using static System.FormattableString;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Summaries;

/// <summary>
/// Judges the Monte Carlo error of a posterior mean by the tails of the terms that were averaged, as a plain run's interval is judged.
/// A posterior's interval is a credible one, so here it is the error that a long tail raises.
/// </summary>
/// <param name="Tails">Those of the terms.</param>
/// <param name="Stretch">By what factor the error is too small.</param>
internal readonly record struct MeanCheck(SampleTails Tails, double Stretch)
{
    /// <summary>A symmetric error makes up for less than a lopsided interval does.</summary>
    private const double GreatestStretch = 2;

    public static JobWarning HeavyWeights { get; } = new(
        WarningCode.DegenerateWeights,
        null,
        "the weights have a heavy tail, so the proposal seldom reaches a part of the posterior, and the estimates may be far off",
        $"Propose from a wider distribution with 'via', or use {Option("sampler", "auto")}");

    /// <param name="terms">None is NaN.</param>
    /// <param name="spread">The standard deviation of their sum, if they are only a part of those that were averaged.</param>
    public static MeanCheck Of(double[] terms, double? spread = null)
    {
        var moments = DrawSummariser.MomentsOf(terms);
        return Of(terms, moments, spread ?? (moments.StandardDeviation * Math.Sqrt(moments.Count)), moments.Events);
    }

    /// <summary>For chains' draws, which are worth so many independent ones.</summary>
    public static MeanCheck OfDraws(double[] draws, in Moments moments, double effectiveSize)
    {
        // Draws that are a little dependent still show a tail better than fewer do, but long runs of one value hide it.
        const int DrawsPerIndependent = 4;
        var independent = Math.Min(effectiveSize, draws.Length);
        var step = (int)Math.Ceiling(draws.Length / effectiveSize / DrawsPerIndependent);
        var spaced = step == 1 ? draws : [.. draws.Where((_, i) => i % step == 0)];
        var ofSpaced = step == 1 ? moments : DrawSummariser.MomentsOf(spaced);
        return Of(spaced, ofSpaced, moments.StandardDeviation * Math.Sqrt(independent), independent * moments.Events / moments.Count);
    }

    /// <summary>Checks a weighted mean.</summary>
    /// <param name="summary">The output.</param>
    /// <param name="values">Those of all samples with large weights, and of some or all of the others.</param>
    /// <param name="shares">Their parts of the whole weight.</param>
    /// <param name="isWhole">Whether no sample is left out, so that events can be counted.</param>
    public static OutputSummary Weighted(OutputSummary summary, double[] values, double[] shares, bool isWhole)
    {
        var moments = DrawSummariser.MomentsOf(values);
        var common = moments.AtMin >= moments.AtMax ? moments.Min : moments.Max;
        double[] ofEvents = [.. shares.Where((_, i) => values[i] != common)];
        var events = Vectors.Sum(ofEvents) * Vectors.Sum(ofEvents) / Vectors.Dot(ofEvents, ofEvents);
        if (isWhole && moments.Count >= Estimate.EnoughEvents && FewEvents(summary.Name, events) is { } few)
        {
            return summary with { Doubt = few };
        }

        // Measured from the mean, the samples that share one value would seem to differ by their weights.
        var origin = moments.Events < moments.Count / 2 ? common : summary.Mean;
        return Of([.. values.Zip(shares, (value, share) => share * (value - origin))], summary.StandardError).ApplyTo(summary);
    }

    public bool IsHeavy => Tails.Moments.Events >= Estimate.EnoughEvents && (Tails.InfiniteIndex is not null || Stretch > GreatestStretch);

    public OutputSummary ApplyTo(OutputSummary summary, bool raisesError = true)
    {
        if (IsHeavy)
        {
            var cause = Tails.InfiniteIndex is { } index
                ? Invariant($"the variance of '{summary.Name}' looks infinite (tail index about {Math.Round(index, 1)})")
                : $"'{summary.Name}' has a tail too long for these draws";
            var doubt = new JobWarning(
                WarningCode.HeavyTail,
                summary.Name,
                $"{cause}, so its mean may be far off, however small its error",
                "Read its interval, or output its logarithm");
            return summary with { Doubt = doubt };
        }

        return raisesError ? summary with { StandardError = summary.StandardError * Stretch } : summary;
    }

    /// <summary>Null unless an output's mean rests on a few independent draws that differ from the rest.</summary>
    public static JobWarning? FewEvents(string name, double events) => events is > 0 and < Estimate.EnoughEvents
        ? new JobWarning(
            WarningCode.FewEvents,
            name,
            $"'{name}' rests on about {Math.Ceiling(events)} independent draws that differ from the rest, so its error is rough",
            "Take more draws")
        : null;

    private static MeanCheck Of(double[] terms, in Moments moments, double spread, double events)
    {
        var watch = new TailWatch();
        watch.AddAll(terms);
        var tails = watch.Measure(moments);
        var (below, above) = tails.StretchesFor(spread, events);
        return new MeanCheck(tails, moments.Events < Estimate.EnoughEvents ? 1 : (below + above) / 2);
    }
}
