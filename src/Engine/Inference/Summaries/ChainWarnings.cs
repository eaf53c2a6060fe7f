using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using static System.FormattableString;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Summaries;

/// <summary>Says why chains may not be trusted, and what to do.</summary>
internal sealed class ChainWarnings(PosteriorSummary posterior)
{
    private const double HighRHat = 1.01, FarRHat = 1.2;
    private const int LeastSizePerChain = 100;

    /// <summary>Stan's bound. Fewer draws than those named estimate the fraction too roughly.</summary>
    private const double LowEnergyFraction = 0.3, LeastDrawsForEnergy = 100;

    private const string Reparameterise = "Write a hierarchical x ~ normal(m, s) as z ~ normal(0, 1) and x = m + s * z";

    /// <summary>What weighs several modes, as a sentence; null for the chains of another program, which has other options.</summary>
    public Phrase? RemedyForModes { get; init; }

    public MoveCounts Counts { get; init; }

    public double? TargetSize { get; init; }

    public JobWarning? SeveralModes { get; init; }

    public JobWarning? NarrowProposal { get; init; }

    /// <summary>One on a parameter or on the log density. It bears on all outputs.</summary>
    public JobWarning? HiddenDisagreement { get; init; }

    /// <summary>Each chain's E-BFMI; NaN where it has none.</summary>
    public IReadOnlyList<double> EnergyFractions { get; init; } = [];

    private bool IsOurs => RemedyForModes is not null;

    private double Iterations => (double)posterior.Chains * posterior.Draws * posterior.Thin;

    /// <summary>A ladder brings points from the prior into the places that its last rung's own trajectories cannot reach.</summary>
    private bool RestsOnTrajectories => !(posterior.RoundTrips >= LadderSummary.EnoughTrips);

    /// <param name="outputs">With their diagnostics.</param>
    /// <param name="isRandom">For each, whether it is known to depend on a draw.</param>
    public JobWarning[] For(OutputSummary[] outputs, bool[] isRandom)
    {
        var ofOutputs = outputs.Zip(isRandom)
            .SelectMany(pair =>
                new[] { Stuck(pair.First, pair.Second), Disagreement(pair.First), LowSize(pair.First), Missed(pair.First) });
        JobWarning?[] all =
        [
            SeveralModes,
            NarrowProposal,
            .. RestsOnTrajectories ? [Divergences(), Truncations(), LowEnergy()] : Array.Empty<JobWarning?>(),
            SeveralModes is null ? HiddenDisagreement : null,
            .. ofOutputs,
        ];
        return posterior.Draws == 0 ? [] : [.. all.OfType<JobWarning>()];
    }

    private static JobWarning? Stuck(OutputSummary output, bool isRandom) => output switch
    {
        { Count: 0 } => new(WarningCode.FewEvents, output.Name, $"no draw counts towards '{output.Name}', so it has no estimate"),
        { StandardDeviation: 0 } when isRandom => new(
            WarningCode.FewEvents,
            output.Name,
            $"'{output.Name}' was the same in all draws: other values are rare, or the chains are stuck"),
        _ => output.Doubt,
    };

    private JobWarning? Divergences() => posterior.Divergences == 0 ? null : new(
        WarningCode.Divergences,
        null,
        $"{posterior.Divergences:N0} of {Iterations:N0} trajectories diverged, so a narrow part of the posterior may be missed",
        RemedyForDivergences());

    private Phrase RemedyForDivergences()
    {
        if (SeveralModes is not null)
        {
            return $"Shorter steps would only keep each chain in its own mode. {RemedyForModes}";
        }

        if (Counts.Rejections > Counts.Divergences / 2)
        {
            return $"Most ran into points that the model rejects, such as a negative sd or rate, which shorter steps do not fix. "
                + $"Bound the parameters with 'in', or pass an argument through exp or inv_logit; or use {Option("sampler", "slice")}";
        }

        if (IsOurs)
        {
            return $"{Reparameterise}. Or try {Option("target-accept", 0.99)}, and check its answer with {Option("sampler", "tempering")}";
        }

        return $"{Reparameterise}. Or try a smaller step size";
    }

    private JobWarning? Truncations() => Counts.Truncations == 0 ? null : new(
        WarningCode.MaxDepth,
        null,
        $"{Counts.Truncations:N0} of {Iterations:N0} trajectories were cut off at the greatest depth, so the chains explore "
            + $"some direction slowly",
        "Give firmer priors to parameters that the data hardly tell apart, or take a longer warm-up");

    private JobWarning? LowEnergy()
    {
        var low = EnergyFractions.Index().Where(each => each.Item < LowEnergyFraction).ToArray();
        if (low.Length == 0 || posterior.Draws < LeastDrawsForEnergy)
        {
            return null;
        }

        var (chain, fraction) = low.MinBy(each => each.Item);
        return new(
            WarningCode.LowBfmi,
            null,
            $"chain {chain + 1} has an E-BFMI of {fraction:F2}, under {LowEnergyFraction}, so it may miss the tails or a funnel's neck",
            $"{Reparameterise}, or give heavy-tailed parameters lighter priors");
    }

    private JobWarning? Disagreement(OutputSummary output) => output.Chains!.RHat is > HighRHat and var rHat
        ? new(
            WarningCode.HighRHat,
            output.Name,
            $"the chains disagree on '{output.Name}' (R-hat {rHat:F3}), so do not use it yet",
            RemedyForDisagreement(rHat))
        : null;

    private Phrase? RemedyForDisagreement(double rHat) => rHat switch
    {
        _ when SeveralModes is not null => RemedyForModes,
        < FarRHat when IsOurs => $"Run them longer, with more {Option("warmup")} and {Option("draws")}",
        < FarRHat => "Run them longer",
        _ => $"If a longer run does not help, the posterior has several modes or is not pinned down. "
            + $"{RemedyForModes ?? "Use a sampler that tempers the likelihood"}",
    };

    private JobWarning? LowSize(OutputSummary output)
    {
        var (size, wanted) = (double.MinNumber(output.Chains!.BulkSize, output.Chains.TailSize), LeastSizePerChain * posterior.Chains);
        if (size >= wanted || output.Count == 0 || output.StandardDeviation == 0)
        {
            return null;
        }

        var worth = double.IsNaN(size)
            ? "has too few draws"
            : Invariant($"rests on about {size:N0} independent draws, fewer than {wanted:N0}");
        var remedy = IsOurs switch
        {
            _ when SeveralModes is not null => RemedyForModes,
            true => $"Raise {Option("draws")}, or give {Option("ess", 2 * wanted)}",
            false => "Run the chains longer",
        };
        return new(WarningCode.LowEss, output.Name, $"'{output.Name}' {worth}, so its error and interval are rough", remedy);
    }

    private JobWarning? Missed(OutputSummary output) => output.Chains!.BulkSize is var size && size < TargetSize
        ? new(
            WarningCode.PrecisionNotMet,
            output.Name,
            $"'{output.Name}' has a bulk ESS of {size:N0}, short of the {TargetSize:N0} asked for")
        : null;
}
