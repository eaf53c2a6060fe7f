using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Abc;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Grains.Mapping;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Statistics;
using static Ulam.Grains.Kinds.InferenceJobOptions;

namespace Ulam.Grains.Kinds;

/// <summary>Bayesian inference: by chains, by importance sampling or by ABC.</summary>
internal sealed class InferenceKind : JobKind<InferenceRequest>
{
    public override string Name => "infer";

    public override string Purpose => "Sample the posterior of a model that has 'observe', 'score' or 'match'.";

    public override IReadOnlyList<JobOption<InferenceRequest>> Options { get; } =
        [Sampler, Chains, Warmup, Length, Thin, TargetSize, Start, TargetAcceptance, Samples, Tolerance, Keep, Adjust];

    public override DrawSource Draws => DrawSource.Stored;

    /// <summary>The diagnostics cost a tenth of the chains' time, so a short job is spared a second set.</summary>
    public override TimeSpan FirstEstimateDelay => TimeSpan.FromSeconds(1);

    protected override InferenceRequest Defaults => Usual;

    public override LengthUnit UnitOfLength(MethodRequest request) =>
        request is InferenceRequest inference && HasChains(inference) ? new(Length.Name, inference.Chains) : LengthUnit.Sample;

    public override Phrase? WhyNoDraws(MethodRequest request) =>
        request is InferenceRequest inference && !HasChains(inference) ? NotWith(inference.Sampler) : null;

    public override JobResult AddFindings(JobResult result, JobSummary summary) =>
        result with { Posterior = summary.Posterior is { } posterior ? ToResult(posterior) : null };

    public override JobStatus AddProgress(JobStatus status, JobSummary summary) =>
        status with { Posterior = summary.Posterior is { } posterior ? ToResult(posterior) : null };

    public override bool HasHistory(JobResult result) => result is { Outputs.Count: > 0, Posterior.Chains: 0 };

    /// <summary>An output's own interval is the credible one, which says nothing of that.</summary>
    public override (double Lower, double Upper) IntervalOfMean(JobResult result, OutputResult output)
    {
        var halfWidth = new ConfidenceLevel(result.Confidence).Multiplier(output.Count) * output.StandardError;
        return (output.Mean - halfWidth, output.Mean + halfWidth);
    }

    protected override InferenceRequest Complete(InferenceRequest request, IGivenOptions given)
    {
        if (Array.Find([Tolerance, Keep, Adjust], given.Has) is { } ofAbc)
        {
            request = request.Sampler is PosteriorSampler.Auto or PosteriorSampler.Abc
                ? request with { Sampler = PosteriorSampler.Abc }
                : throw JobOption.Error($"{ofAbc.Mention} goes only with the sampler abc");
        }

        RefuseStrayOptions(request.Sampler, given);
        return request switch
        {
            _ when given.Has(Length) || given.Has(Samples) => request,
            { TargetSize: not null } => request with { Draws = Math.Max((InferenceLimits.Iterations - request.Warmup) / request.Thin, 1) },
            _ => HasChains(request) ? request : request with { Draws = UsualSamples },
        };
    }

    protected override void CheckTogether(InferenceRequest request)
    {
        var iterations = request.Warmup + ((double)request.Draws * request.Thin);
        Refuse.Unless(iterations <= InferenceLimits.Iterations, "a chain may take at most 1e12 iterations");
        Refuse.Unless(
            request.Tolerance is null || request.Keep is null, "ABC accepts either by a tolerance or by a share to keep, not by both");
    }

    protected override MethodOptions ToOptions(InferenceRequest request) => request.Sampler == PosteriorSampler.Abc
        ? new AbcOptions(request.Draws)
        {
            Tolerance = request.Tolerance,
            Keep = request.Keep ?? AbcOptions.UsualKeep,
            Adjusts = request.Adjust,
        }
        : new InferenceOptions
        {
            Sampler = Enum.Parse<SamplerKind>(request.Sampler.ToString()),
            Chains = request.Chains,
            Warmup = request.Warmup,
            Draws = request.Draws,
            Thin = request.Thin,
            TargetSize = request.TargetSize,
            TargetAcceptance = request.TargetAcceptance,
            Start = request.Start.ToTensors(),
        };

    protected override InferenceRequest WithLength(InferenceRequest request, long length) =>
        request with { Draws = length, TargetSize = null };

    private static bool HasChains(InferenceRequest request) => request.Sampler is not (PosteriorSampler.Importance or PosteriorSampler.Abc);

    private static string NotWith(PosteriorSampler sampler) => $"does not go with the sampler {sampler.Spelling()}";

    private static void RefuseStrayOptions(PosteriorSampler sampler, IGivenOptions given)
    {
        JobOption[] unused = sampler switch
        {
            PosteriorSampler.Importance => [Chains, Warmup, Length, Thin, Start, TargetAcceptance],
            PosteriorSampler.Abc => [Chains, Warmup, Length, Thin, TargetSize, Start, TargetAcceptance],
            PosteriorSampler.Auto or PosteriorSampler.Nuts or PosteriorSampler.Tempering => [Samples],
            _ => [Samples, TargetAcceptance],
        };
        if (Array.Find(unused, given.Has) is { } stray)
        {
            Phrase? advice = stray switch
            {
                _ when stray == Samples => (Phrase)$"; a chain's length is {Length.Mention}",
                _ when stray == Length => (Phrase)$"; its length is {Samples.Mention}",
                _ => null,
            };
            throw JobOption.Error($"{stray.Mention} {NotWith(sampler)}{advice}");
        }
    }

    private static PosteriorResult ToResult(PosteriorSummary posterior) => new()
    {
        Sampler = posterior.Sampler,
        Chains = posterior.Chains,
        Warmup = posterior.Warmup,
        Draws = posterior.Draws,
        Thin = posterior.Thin,
        StoredStep = posterior.StoredStep,
        Divergences = posterior.Divergences,
        Acceptance = posterior.Acceptance.ToArray(),
        EffectiveSize = posterior.EffectiveSize,
        RHat = posterior.RHat,
        LogEvidence = posterior.LogEvidence,
        LogEvidenceError = posterior.LogEvidenceError,
        RoundTrips = posterior.RoundTrips ?? 0,
        Powers = posterior.RoundTrips is null ? null : posterior.Powers.ToArray(),
        SwapRates = posterior.RoundTrips is null ? null : posterior.SwapRates.ToArray(),
        Accepted = posterior.Accepted,
        Tolerance = posterior.Tolerance,
    };
}
