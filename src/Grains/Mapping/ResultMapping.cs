using Ulam.Engine.Jobs;

namespace Ulam.Grains.Mapping;

/// <summary>From the engine's summaries to the contract's results.</summary>
internal static class ResultMapping
{
    public static JobResult With(this JobResult result, JobSummary summary) => result with
    {
        Samples = summary.Samples,
        Outputs = summary.Outputs.Select(ToResult).ToArray(),
        Warnings = summary.Warnings.Select(ToResult).ToArray(),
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
    };

    private static ResultWarning ToResult(JobWarning warning) =>
        new() { Code = warning.Code, Output = warning.Output, Message = warning.Message };
}
