using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Abc;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Statistics.Chains;

namespace Ulam.Grains.Mapping;

/// <summary>Between the contract's types for inference and the engine's.</summary>
internal static class InferenceMapping
{
    public static InferenceOptions ToOptions(this InferenceRequest request) => new()
    {
        Sampler = Enum.TryParse<SamplerKind>(Enum.GetName(request.Sampler), out var sampler)
            ? sampler
            : throw new JobRefusedException($"this silo has no sampler number {request.Sampler}"),
        Chains = request.Chains,
        Warmup = request.Warmup,
        Draws = request.Draws,
        Thin = request.Thin,
        TargetSize = request.TargetSize,
        TargetAcceptance = request.TargetAcceptance,
        Start = request.Start.ToDictionary(value => value.Key, value => value.Value.ToTensor()),
    };

    public static AbcOptions ToAbcOptions(this InferenceRequest request) =>
        new(request.Draws) { Tolerance = request.Tolerance, Keep = request.Keep ?? AbcOptions.UsualKeep, Adjusts = request.Adjust };

    public static PosteriorResult ToResult(this PosteriorSummary posterior) => new()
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
        Accepted = posterior.Accepted,
        Tolerance = posterior.Tolerance,
    };

    public static ChainResult ToResult(this ChainDiagnostics chains) => new()
    {
        RHat = chains.RHat,
        BulkSize = chains.BulkSize,
        TailSize = chains.TailSize,
        Geweke = chains.Geweke,
        HalvesP = chains.HalvesP,
    };
}
