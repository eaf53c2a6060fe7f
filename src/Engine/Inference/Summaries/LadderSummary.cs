using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Tempering;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Statistics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Summaries;

/// <summary>
/// What the ladders of a tempered job add to its result. Each chain has its own, and so its own estimate of the evidence.
/// </summary>
internal sealed class LadderSummary(ChainWatch watch, int firstFigure, LadderFigures layout)
{
    /// <summary>Each trip brings the posterior a point that owes nothing to the mode that the chain was in.</summary>
    public const int EnoughTrips = 40;

    /// <summary>The error comes from this many parts of each chain, which must be long beside a trip.</summary>
    private const int Parts = 4;

    private IEnumerable<int> Chains => Enumerable.Range(0, watch.Chains);

    public static JobWarning? FewTrips(PosteriorSummary posterior) => posterior is { Draws: > 0, RoundTrips: < EnoughTrips and var trips }
        ? new JobWarning(
            WarningCode.SeveralModes,
            null,
            $"only {trips} points travelled from the prior to the posterior, too few to weigh any modes or to trust the evidence",
            $"Raise {Option("draws")} and {Option("warmup")}, or give firmer priors, whose draws meet the model's constraints")
        : null;

    public PosteriorSummary AddTo(PosteriorSummary posterior)
    {
        if (watch.Length == 0)
        {
            return posterior;
        }

        int[] rungs = [.. Enumerable.Range(1, layout.MostRungs - 1).Where(rung => Mean(0, LadderFigures.Power(rung), ..) > 0)];
        var logs = Chains.Select(LogEvidence).ToArray();
        var evidence = Vectors.Sum(logs) / logs.Length;
        return posterior with
        {
            RoundTrips = (long)Chains.Sum(chain => watch.Sums.Sum(chain, firstFigure + LadderFigures.Arrivals, ..)),
            Powers = [0, .. rungs.Select(rung => Mean(0, LadderFigures.Power(rung), ..))],
            SwapRates = [.. rungs.Select(rung => Mean(0, LadderFigures.SwapChance(rung), ..))],
            LogEvidence = double.IsFinite(evidence) ? evidence : double.NaN,
            LogEvidenceError = double.IsFinite(evidence) ? Error(logs, evidence) : double.NaN,
        };
    }

    private double Mean(int chain, int figure, Range batches) => watch.Sums.Sum(chain, firstFigure + figure, batches)
        / (batches.Equals(..)
            ? watch.Length
            : batches.GetOffsetAndLength(ChainWatch.Batches).Length * watch.Sums.BatchLength(watch.Length));

    private IEnumerable<int> RungsOf(int chain) =>
        Enumerable.Range(0, layout.MostRungs).Where(rung => rung == 0 || Mean(chain, LadderFigures.Power(rung), ..) > 0);

    private double LogEvidence(int chain) => RungsOf(chain).Aggregate(
        Mean(chain, LadderFigures.Guess, ..),
        (sum, rung) => sum + Maths.Log(Mean(chain, LadderFigures.Top(rung), ..) / Mean(chain, LadderFigures.Bottom(rung), ..)));

    /// <summary>By batch means of the linearised estimate, and widened as Student's t is, since the parts are few.</summary>
    private double Error(double[] logs, double evidence)
    {
        var length = watch.FullBatches / Parts;
        double Deviation(int chain, Range part)
        {
            double Relative(int figure) => Mean(chain, figure, part) / Mean(chain, figure, ..);
            return RungsOf(chain).Aggregate(
                logs[chain] - evidence, (sum, rung) => sum + Relative(LadderFigures.Top(rung)) - Relative(LadderFigures.Bottom(rung)));
        }

        var parts = Enumerable.Range(0, Parts).Select(k => (k * length)..((k + 1) * length));
        double[] deviations = [.. Chains.SelectMany(chain => parts.Select(part => Deviation(chain, part)))];
        var ofOnePart = Vectors.Dot(deviations, deviations) / (deviations.Length - 1);
        var variance = ofOnePart * length * watch.Sums.BatchLength(watch.Length) / watch.Length;
        var level = new ConfidenceLevel(0.95);
        return Math.Sqrt(variance / watch.Chains) * level.Multiplier(deviations.Length) / level.Multiplier(long.MaxValue);
    }
}
