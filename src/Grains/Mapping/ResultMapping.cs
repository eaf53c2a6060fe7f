using Ulam.Engine.Jobs;
using Ulam.Numerics.Quantiles;

namespace Ulam.Grains.Mapping;

/// <summary>From the engine's summaries to the contract's results.</summary>
internal static class ResultMapping
{
    public static JobResult With(this JobResult result, JobSummary summary) => result with
    {
        Samples = summary.Samples,
        Outputs = summary.Outputs.Select(ToResult).ToArray(),
        Warnings = summary.Warnings.Select(ToResult).ToArray(),
        RequestedSamples = summary.RequestedSamples,
        Sweep = summary.Sweep.Select(ToResult).ToArray(),
        Levels = summary.Levels.Select(ToResult).ToArray(),
        Posterior = summary.Posterior?.ToResult(),
        Optimum = summary.Optimum?.ToResult(),
    };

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

    private static SweepPointResult ToResult(SweepSummary point) => new()
    {
        Inputs = point.Inputs.ToArray(),
        Outputs = point.Outputs.Select(ToResult).ToArray(),
        Differences = point.Differences.Select(ToResult).ToArray(),
    };

    private static LevelResult ToResult(LevelSummary level) =>
        new() { Steps = level.Steps, Samples = level.Samples, Outputs = level.Outputs.Select(ToResult).ToArray() };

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

    private static ResultWarning ToResult(JobWarning warning) =>
        new() { Code = warning.Code, Output = warning.Output, Message = warning.Message };
}
