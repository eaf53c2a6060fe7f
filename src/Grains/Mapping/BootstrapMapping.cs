using Ulam.Engine.Jobs;
using Ulam.Engine.Resampling;
using static Ulam.Grains.Mapping.RequestRules;

namespace Ulam.Grains.Mapping;

/// <summary>Between the contract and the engine, for the bootstrap.</summary>
internal static class BootstrapMapping
{
    public static void Check(this BootstrapRequest request)
    {
        const int MaxNames = BootstrapOptions.MaxStatistics;
        CheckSamples(request.Samples);
        Require(request.Block > 0, $"the block length is {request.Block}, but must be at least 1");
        Require(
            request is { Resample.Count: <= MaxNames, Studentize.Count: <= MaxNames }
                && request.Resample.Concat(request.Studentize.Keys).Concat(request.Studentize.Values).All(IsName),
            $"a bootstrap may name up to {MaxNames:N0} inputs and as many pairs of outputs");
    }

    public static BootstrapOptions ToOptions(this BootstrapRequest request) =>
        new(request.Samples) { Resampled = request.Resample, Block = request.Block, Studentized = request.Studentize };

    public static BootstrapResult ToResult(this BootstrapSummary summary) => new()
    {
        Estimate = summary.Estimate,
        Bias = summary.Bias,
        Intervals = new[]
        {
            Interval("percentile", summary.Percentile),
            Interval("basic", summary.Basic),
            Interval("normal", summary.Normal),
            Interval("bca", summary.Bca),
            Interval("studentized", summary.Studentized),
        },
    };

    private static BootstrapInterval Interval(string kind, Bounds ends) => new() { Kind = kind, Lower = ends.Lower, Upper = ends.Upper };
}
