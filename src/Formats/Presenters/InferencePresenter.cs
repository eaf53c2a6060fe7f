using Ulam.Formats.Fields;
using Ulam.Formats.Plots;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Formats.Presenters;

/// <summary>Shows a posterior, and how well it was sampled.</summary>
internal sealed class InferencePresenter : JobPresenter
{
    public override string Kind => "infer";

    public override Phrase Example =>
        $"regression.ulam {Option("data", "sales.csv")} {Option("ess", 2000)} {Option("save-draws", "draws.csv")}";

    public override IReadOnlyList<Field<JobResult>> Fields { get; } =
        PosteriorFields.OfJob.Select(each => each.NotInCsv()).Within((JobResult result) => result.Posterior);

    public override IReadOnlyList<Field<OutputResult>> OwnOutputFields { get; } = [.. PosteriorFields.Mixing, .. PosteriorFields.Tests];

    public override IReadOnlyList<Field<JobStatus>> StatusFields { get; } =
        new[] { PosteriorFields.RHat, PosteriorFields.EffectiveSize }.Within((JobStatus status) => status.Posterior);

    /// <summary>For draws that no job made: with the further tests, and without a sampler's name.</summary>
    public ResultTable TableOfDraws(JobResult result) =>
        new(PosteriorFields.Summary.Concat(OwnOutputFields).Tabulate(result)) { Summary = Describe(result.Posterior!) };

    public override IEnumerable<ResultTable> Tables(JobResult result)
    {
        var posterior = result.Posterior!;
        var fields = PosteriorFields.Summary.Concat(posterior.HasChains() ? PosteriorFields.Mixing : []);
        return [new(fields.Tabulate(result)) { Summary = $"{posterior.Sampler}: {Describe(posterior)}" }];
    }

    public override Phrase? Remark(JobResult result) => result is { Samples: > 0, Posterior.Sampler: "prior" }
        ? (Phrase)$"No 'observe' or 'score' depends on a draw, so this is the prior. For plain Monte Carlo, use '{Command("run")}'."
        : null;

    public override Html Overview(JobResult result) =>
        Html.Section("Vectors", SeriesPlots.OfIntervals(result, "mean", output => output.Mean));

    public override async Task<Html> Plots(JobDetails job, Func<int, Task<StoredDraws?>> fetchDraws)
    {
        if (job.Result.Posterior?.HasChains() != true)
        {
            return await base.Plots(job, fetchDraws);
        }

        var chains = await ChainPlots.Of(job.Result, fetchDraws);
        return Html.Join([Html.Section("Ladder", LadderPlots.Of(job.Result)), Html.Section("Chains", chains)]);
    }

    /// <summary>The worst figures of any output so far.</summary>
    public override string? Mixing(JobStatus status) => status.Posterior switch
    {
        not { EffectiveSize: > 0 } => null,
        { RHat: double.NaN, EffectiveSize: var size } => $"ESS {size:N0}",
        var posterior => $"R-hat {posterior.RHat:F3}, ESS {posterior.EffectiveSize:N0}",
    };

    public override string? Headline(JobStatus status) => status.Posterior is null ? null : Mixing(status) ?? "warm-up";

    /// <summary>A job that is not yet compiled has no posterior, and most have chains.</summary>
    public override bool IsCountedInDraws(JobResult result) => result.Posterior?.HasChains() ?? true;

    private static string Describe(PosteriorResult posterior)
    {
        var error = posterior.LogEvidenceError;
        var evidence = $"log evidence {Digits.Supported(posterior.LogEvidence, error)} ± {Digits.Error(error)}";
        return posterior.Family() switch
        {
            SamplerFamily.Abc => $"{posterior.Accepted:N0} accepted, within a distance of {posterior.Tolerance:G3}",
            SamplerFamily.Importance => $"ESS {posterior.EffectiveSize:N0}, {evidence}",
            SamplerFamily.Tempering when posterior.Powers is { } powers =>
                $"{DescribeChains(posterior)}, {powers.Count} rungs, {posterior.RoundTrips:N0} round trips, {evidence}",
            _ => DescribeChains(posterior),
        };
    }

    private static string DescribeChains(PosteriorResult posterior)
    {
        var rates = posterior.Acceptance.Where(double.IsFinite).ToArray();
        string?[] facts =
        [
            $"{Digits.Counted(posterior.Chains, "chain")} of {posterior.Draws:N0} draws",
            posterior.StoredStep > 1 ? $"one in {posterior.StoredStep} stored" : null,
            rates.Length > 0 ? $"acceptance {rates.Average():F2}" : null,
            posterior.Divergences > 0 ? $"{posterior.Divergences:N0} divergent" : null,
        ];
        return string.Join(", ", facts.OfType<string>());
    }
}
