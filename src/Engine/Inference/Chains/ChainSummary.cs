using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Summaries;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Inference.Chains;

/// <summary>A job's result, from its chains' draws.</summary>
internal static class ChainSummary
{
    /// <summary>Batches count as independent when they are this many times as long as a chain takes to forget.</summary>
    private const int BatchMemories = 5;

    public static JobSummary Of(ChainMethod method, DrawStore store, ChainOpening survey)
    {
        var (options, columns) = (method.Options, method.Rows.Columns);
        var summariser = new DrawSummariser(options.Chains, store.Rows, method.Job.Confidence)
        {
            RaisesErrors = true,
            HasEchoes = options.Sampler == SamplerKind.Tempering,
        };
        var buffer = new double[options.Chains * store.Rows];
        OutputSummary Summarise(OutputColumn column, int i) => column switch
        {
            { Ratio: { } ratio } =>
                summariser.OfRatio(column.Name, store.Column(i, buffer), store.Column(columns.Length + ratio, [.. buffer])),
            { Output.Condition: not null } => summariser.Of(column.Name, store.Column(i, buffer)),
            _ => WithAllDraws(summariser.Of(column.Name, store.Column(i, buffer)), store, i),
        };
        OutputSummary[] outputs = [.. columns.Select(Summarise)];
        var counts = store.Counts.Aggregate(default(MoveCounts), (sum, ofChain) => sum + ofChain);
        var posterior = Worst(outputs, new PosteriorSummary(method.SamplerName)
        {
            Chains = options.Chains,
            Warmup = options.Warmup,
            Draws = store.Length,
            Thin = options.Thin,
            StoredStep = store.Step,
            Divergences = (long)counts.Divergences,
            Acceptance = Array.ConvertAll(store.Counts, ofChain => ofChain.Acceptance / ofChain.Proposals),
        });
        var (watch, monitors) = (store.Watch, method.Rows.Monitors);
        posterior = monitors?.Ladder is { } ladder ? new LadderSummary(watch!, monitors.FirstOfLadder, ladder).AddTo(posterior) : posterior;
        var mixing = watch is null
            ? null
            : new MixingWarnings(watch, monitors!.Names, survey.Modes, method.RemedyForModes) { RoundTrips = posterior.RoundTrips };
        var warnings = new ChainWarnings(posterior)
        {
            RemedyForModes = method.RemedyForModes,
            Counts = counts,
            TargetSize = options.TargetSize,
            SeveralModes = mixing?.SeveralModes() ?? LadderSummary.FewTrips(posterior),
            NarrowProposal = survey.HasHeavyWeights ? MeanCheck.HeavyWeights : null,
            HiddenDisagreement = mixing?.Disagreement(),
            EnergyFractions = watch is null ? [] : [.. Enumerable.Range(0, options.Chains).Select(watch.EnergyFraction)],
        };
        var isRandom = Array.ConvertAll(
            columns,
            column => column.Output.Variables.Any(method.Rows.Variation.Varies) && !method.Model.IsConstant(column.Output, column.Element));
        return new JobSummary(store.Length * options.Chains, outputs, warnings.For(outputs, isRandom)) { Posterior = posterior };
    }

    public static PosteriorSummary Worst(OutputSummary[] outputs, PosteriorSummary posterior) => posterior with
    {
        RHat = outputs.Select(output => output.Chains!.RHat).Aggregate(double.NaN, double.MaxNumber),
        EffectiveSize = outputs.Select(output => output.Chains!.BulkSize).Aggregate(double.NaN, double.MinNumber),
    };

    /// <summary>
    /// Where only some draws are stored, the moments are those of all. The error of the stored ones is too large for that mean; batch
    /// means give the right one where they can, and the effective sizes then gain as much.
    /// </summary>
    private static OutputSummary WithAllDraws(OutputSummary stored, DrawStore store, int column)
    {
        if (store.Totals is not { } totals)
        {
            return stored;
        }

        var (all, diagnostics) = (DrawSummariser.With(stored, totals[column]), stored.Chains!);
        var hasLongBatches = totals.BatchLength(store.Length) >= BatchMemories * all.Count / diagnostics.MeanSize;
        var (error, batchError) = (stored.StandardError, totals.StandardError(column, store.Length));
        var gain = hasLongBatches ? Math.Clamp(error * error / (batchError * batchError), 1, store.Step) : 1;
        return all with
        {
            StandardError = error == 0 ? all.StandardDeviation / Math.Sqrt(all.Count) : error / Math.Sqrt(gain),
            VarianceRatio = diagnostics.MeanSize * gain / all.Count,
            Chains = diagnostics with
            {
                BulkSize = diagnostics.BulkSize * gain,
                TailSize = diagnostics.TailSize * gain,
                MeanSize = diagnostics.MeanSize * gain,
            },
        };
    }
}
