using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Jobs;
using static System.FormattableString;

namespace Ulam.Engine.Inference.Summaries;

/// <summary>Says why chains may not be trusted, and what to do.</summary>
internal sealed class ChainWarnings(PosteriorSummary posterior)
{
    private const double HighRHat = 1.01, FarRHat = 1.2;
    private const int LeastSizePerChain = 100;

    /// <summary>Whether our own flags would mend it.</summary>
    public bool IsOurs { get; init; }

    public MoveCounts Counts { get; init; }

    public double? TargetSize { get; init; }

    private double Iterations => (double)posterior.Chains * posterior.Draws * posterior.Thin;

    /// <param name="outputs">With their diagnostics.</param>
    /// <param name="isRandom">For each, whether it is known to depend on a draw.</param>
    public JobWarning[] For(OutputSummary[] outputs, bool[] isRandom) => posterior.Draws == 0 ? [] :
    [
        .. outputs.Zip(isRandom)
            .SelectMany(pair => new[] { Stuck(pair.First, pair.Second), Disagreement(pair.First), LowSize(pair.First), Missed(pair.First) })
            .Prepend(Divergences()).OfType<JobWarning>(),
    ];

    private static JobWarning? Stuck(OutputSummary output, bool isRandom) => output switch
    {
        { Count: 0 } => new("few-events", output.Name, $"no draw counts towards '{output.Name}', so it has no estimate"),
        { StandardDeviation: 0 } when isRandom => new(
            "few-events", output.Name, $"'{output.Name}' was the same in all draws: other values are rare, or the chains are stuck"),
        _ => null,
    };

    private JobWarning? Divergences()
    {
        var mend = Counts.Rejections > Counts.Divergences / 2
            ? "Most ran into points that the model rejects, such as a negative sd or rate, which shorter steps do not mend. Bound the "
                + "parameters with 'in', or pass an argument through exp or inv_logit; or use --sampler slice"
            : (IsOurs ? "Try --target-accept 0.99. " : "Try a smaller step size. ")
                + "Write a hierarchical x ~ normal(m, s) as z ~ normal(0, 1) and x = m + s * z";
        var count = Invariant($"{posterior.Divergences:N0} of {Iterations:N0} trajectories");
        return posterior.Divergences == 0
            ? null
            : new("divergences", null, $"{count} diverged, so a narrow part of the posterior may be missed. {mend}");
    }

    private JobWarning? Disagreement(OutputSummary output)
    {
        var rHat = output.Chains!.RHat;
        var mend = rHat < FarRHat
            ? $"Run them longer{(IsOurs ? ", with more --warmup and --draws" : "")}"
            : "If a longer run does not help, the posterior has several modes or is not pinned down: order or bound the parameters";
        var message = Invariant($"the chains disagree on '{output.Name}' (R-hat {rHat:F3}), so do not use it yet. {mend}");
        return rHat > HighRHat ? new("high-rhat", output.Name, message) : null;
    }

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
        var mend = Counts.Truncations > Iterations / 10
            ? "Many trajectories were cut off, so some parameters are hardly told apart: give them firmer priors"
            : IsOurs ? $"Raise --draws, or give --ess {2 * wanted}"
            : "Run the chains longer";
        return new("low-ess", output.Name, $"'{output.Name}' {worth}, so its error and interval are rough. {mend}");
    }

    private JobWarning? Missed(OutputSummary output) => output.Chains!.BulkSize is var size && size < TargetSize
        ? new(
            "precision-not-met",
            output.Name,
            Invariant($"'{output.Name}' has a bulk ESS of {size:N0}, short of the {TargetSize:N0} asked for"))
        : null;
}
