using Ulam.Engine.Inference;
using Ulam.Engine.Inference.Abc;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Statistics.Chains;
using static Ulam.Grains.Mapping.RequestRules;

namespace Ulam.Grains.Mapping;

/// <summary>Between the contract's types for inference and the engine's.</summary>
internal static class InferenceMapping
{
    public static void Check(this InferenceRequest request)
    {
        Require(
            request.Chains is > 0 and <= InferenceLimits.Chains,
            $"there are {request.Chains} chains, but must be 1 to {InferenceLimits.Chains:N0}");
        Require(
            request is { Warmup: >= 0, Draws: > 0, Thin: > 0 },
            "the draws and the thinning must be positive, and the warm-up not negative");
        Require(
            request.Warmup + ((double)request.Draws * request.Thin) <= InferenceLimits.Iterations,
            "a chain may take at most 1e12 iterations");
        Require(request.TargetSize is null or (> 0 and < double.PositiveInfinity), "the target size must be a positive number");
        Require(request.TargetAcceptance is > 0 and < 1, "the target acceptance must lie between 0 and 1");
        Require(request.Start is not null, "the start may be empty, but not missing");
        CheckInputs(request.Start!);
        Require(request.Tolerance is null or (>= 0 and <= double.MaxValue), "the tolerance must be a finite number, and not negative");
        Require(request.Keep is null or (>= AbcOptions.LeastKeep and <= 1), "the share to keep must be from 1e-6 to 1");
        Require(request.Tolerance is null || request.Keep is null, "ABC accepts either by a tolerance or by a share to keep, not by both");
    }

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
        RoundTrips = posterior.RoundTrips ?? 0,
        Powers = posterior.RoundTrips is null ? null : posterior.Powers.ToArray(),
        SwapRates = posterior.RoundTrips is null ? null : posterior.SwapRates.ToArray(),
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
