using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Modes;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Arrays;
using static System.FormattableString;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Summaries;

/// <summary>Judges chains by their parameters and their log density, which can show trouble that the outputs hide.</summary>
/// <param name="watch">Their monitors' sums.</param>
/// <param name="names">Those of the log density and the parameters.</param>
/// <param name="modes">What the survey found.</param>
/// <param name="remedy">What weighs several modes, as a sentence.</param>
internal sealed class MixingWarnings(ChainWatch watch, string[] names, ModeNote[] modes, Phrase remedy)
{
    /// <summary>The outputs are held to 1.01. Among dozens of parameters that are not asked for, chance alone would pass that.</summary>
    private const double HighRHat = 1.05;

    /// <summary>With so many visits a mode's share is known to about a fifth, and the effective size can be trusted to say so.</summary>
    private const int EnoughEntries = 40;

    private const int NamedModes = 4;

    /// <summary>Null without tempering.</summary>
    public long? RoundTrips { get; init; }

    /// <summary>Fewer draws than this say nothing of a chain's spread.</summary>
    private bool HasEnoughDraws => watch.Length >= 2 * ChainWatch.Batches;

    private IEnumerable<int> Chains => Enumerable.Range(0, watch.Chains);

    /// <summary>Null unless the chains fail to weigh the survey's modes, or have settled in different places.</summary>
    public JobWarning? SeveralModes() => (Unweighed() ?? Separated()) is { } cause
        ? new JobWarning(WarningCode.SeveralModes, null, $"{cause}, so the estimates may be far off, however small their errors", remedy)
        : null;

    public JobWarning? Disagreement()
    {
        var (rHat, name) = names.Select((name, i) => (RHat: HasEnoughDraws ? SplitRHat(Monitors.LogDensity + i) : 0, name))
            .MaxBy(each => each.RHat);
        var subject = name == names[0] ? name : $"the parameter '{name}'";
        return rHat > HighRHat
            ? new(
                WarningCode.HighRHat,
                null,
                $"the chains disagree on {subject} (R-hat {rHat:F3}), so they have not mixed",
                $"Run them longer, with more {Option("warmup")} and {Option("draws")}. If that does not help, "
                    + $"the posterior may have several modes. {remedy}")
            : null;
    }

    private string? Unweighed()
    {
        // Leaving a mode out moves a mean by its share times its distance, and that is set beside the error of so many draws.
        var draws = (double)watch.Chains * watch.Length;
        bool Matters(ModeNote mode) => mode.Share * Math.Max(mode.Distance, 3) * Math.Sqrt(draws) > 0.5;
        var chances = Math.Min(draws / 10, (RoundTrips ?? long.MaxValue) / 3.0);
        bool IsWeighed(int mode) => watch.Entries(mode) >= Math.Min(EnoughEntries, modes[mode].Share * chances);
        var mattering = Enumerable.Range(0, modes.Length).Where(mode => mode == 0 || Matters(modes[mode])).ToArray();
        if (mattering.Length < 2 || mattering.All(IsWeighed))
        {
            return null;
        }

        var places = mattering.Take(NamedModes).Select(mode => Invariant($"{modes[mode].Place} (roughly {100 * modes[mode].Share:G2}%)"));
        var more = mattering.Length > NamedModes ? "; and elsewhere" : "";
        return $"the posterior has modes near {string.Join("; ", places)}{more}. The chains pass between them too seldom to weigh them";
    }

    /// <summary>Two chains whose draws of a parameter hardly overlap.</summary>
    private string? Separated()
    {
        const double Apart = 3;
        for (var i = 1; i < names.Length && HasEnoughDraws; i++)
        {
            var moments = Chains.Select(chain => watch.MomentsOf(chain, Monitors.LogDensity + i, ..watch.FullBatches)).ToArray();
            var (low, high) = (moments.MinBy(chain => chain.Mean), moments.MaxBy(chain => chain.Mean));
            if (high.Mean - low.Mean > (Apart * (Math.Sqrt(low.Variance) + Math.Sqrt(high.Variance))) + (1e-9 * Math.Abs(high.Mean)))
            {
                return Invariant($"one chain stays near {names[i]} = {Monitors.ValueOf(low.Mean):G4} and another near {names[i]} = ")
                    + Invariant($"{Monitors.ValueOf(high.Mean):G4}. They do not pass from one mode to the other");
            }
        }

        return null;
    }

    /// <summary>Gelman and Rubin's statistic for the chains' halves; 0 for a monitor that never changes.</summary>
    private double SplitRHat(int monitor)
    {
        var half = watch.FullBatches / 2;
        Range[] halves = [0..half, half..(2 * half)];
        var parts = Chains.SelectMany(chain => halves.Select(part => watch.MomentsOf(chain, monitor, part))).ToArray();
        double[] means = [.. parts.Select(part => part.Mean)];
        var level = Math.Abs(Vectors.Centre(means));
        var between = Vectors.Dot(means, means) / (means.Length - 1);
        var within = Vectors.Sum([.. parts.Select(part => part.Variance)]) / parts.Length;
        var length = half * watch.Sums.BatchLength(watch.Length);
        return between > 1e-20 * (1 + (level * level)) ? Math.Sqrt(((length - 1.0) / length) + (between / within)) : 0;
    }
}
