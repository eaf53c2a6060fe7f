using Ulam.Engine.Jobs;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Statistics.Chains;

namespace Ulam.Grains.Mapping;

/// <summary>From the engine's summaries to the contract's results, for what all kinds share.</summary>
internal static class ResultMapping
{
    public static JobResult WithOutputs(this JobResult result, JobSummary summary) => result with
    {
        Samples = summary.Samples,
        Outputs = summary.Outputs.ToResults(),
        Warnings = summary.Warnings.Select(FaultMapping.ToResult).ToArray(),
    };

    public static OutputResult[] ToResults(this IEnumerable<OutputSummary> outputs) => [.. outputs.Select(ToResult)];

    public static OutputResult ToResult(this OutputSummary output) => new()
    {
        Name = output.Name,
        Count = output.Count,
        Mean = output.Mean,
        StandardError = output.StandardError,
        Lower = output.Lower,
        Upper = output.Upper,
        Variance = output.Variance,
        StandardDeviation = output.StandardDeviation,
        Skewness = output.Skewness,
        Kurtosis = output.Kurtosis,
        Min = output.Min,
        Max = output.Max,
        VarianceRatio = output.VarianceRatio,
        Chains = output.Chains?.ToResult(),
        Bootstrap = output.Bootstrap?.ToResult(),
        Quantiles = output.Quantiles.Select(ToResult).ToArray(),
        Bias = output.Bias,
        Histogram = output.Histogram is var (edges, shares, below, above)
            ? new HistogramResult { Edges = edges, Shares = shares, Below = below, Above = above }
            : null,
    };

    private static QuantileResult ToResult(QuantileEstimate quantile) => new()
    {
        P = quantile.P,
        Value = quantile.Value,
        Lower = quantile.Lower,
        Upper = quantile.Upper,
        TailMean = quantile.TailMean,
        TailMeanLower = quantile.TailMeanLower,
        TailMeanUpper = quantile.TailMeanUpper,
    };

    private static ChainResult ToResult(this ChainDiagnostics chains) => new()
    {
        RHat = chains.RHat,
        BulkSize = chains.BulkSize,
        TailSize = chains.TailSize,
        Geweke = chains.Geweke,
        HalvesP = chains.HalvesP,
    };

    private static BootstrapResult ToResult(this BootstrapSummary summary) => new()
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
