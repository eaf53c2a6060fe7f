using Ulam.Numerics.Quantiles;

namespace Ulam.Engine.Jobs;

/// <param name="Kind">The method, as the result's <c>kind</c> field spells it.</param>
/// <param name="Samples">Model evaluations behind the figures.</param>
/// <param name="Outputs">In the model's order.</param>
/// <param name="Warnings">Why an interval may not hold, or a target was missed.</param>
internal sealed record JobSummary(string Kind, long Samples, IReadOnlyList<OutputSummary> Outputs, IReadOnlyList<JobWarning> Warnings);

/// <summary>One output's statistics. What is undefined is NaN.</summary>
internal sealed record OutputSummary(string Name, long Count)
{
    public double Mean { get; init; } = double.NaN;

    public double StandardError { get; init; } = double.NaN;

    public double Lower { get; init; } = double.NaN;

    public double Upper { get; init; } = double.NaN;

    public double Variance { get; init; } = double.NaN;

    public double StandardDeviation { get; init; } = double.NaN;

    public double Skewness { get; init; } = double.NaN;

    public double Kurtosis { get; init; } = double.NaN;

    public double Min { get; init; } = double.NaN;

    public double Max { get; init; } = double.NaN;

    public double VarianceRatio { get; init; } = 1;

    public IReadOnlyList<QuantileEstimate> Quantiles { get; init; } = [];

    public Histogram? Histogram { get; init; }
}

internal sealed record JobWarning(string Code, string? Output, string Message);
