using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Statistics.Chains;

namespace Ulam.Engine.Jobs;

/// <param name="Samples">Model evaluations behind the figures.</param>
/// <param name="Outputs">In the model's order.</param>
/// <param name="Warnings">Why an interval may not hold, or a target was missed.</param>
/// <remarks>A method whose findings have no property here derives a summary of its own.</remarks>
internal record JobSummary(long Samples, IReadOnlyList<OutputSummary> Outputs, IReadOnlyList<JobWarning> Warnings)
{
    public PosteriorSummary? Posterior { get; init; }

    public OptimumSummary? Optimum { get; init; }

    /// <summary>The count that was asked for, where a design had to round it up.</summary>
    public long? RequestedSamples { get; init; }

    /// <summary>Takes the place of the outputs.</summary>
    public IReadOnlyList<SweepSummary> Sweep { get; init; } = [];

    public IReadOnlyList<LevelSummary> Levels { get; init; } = [];

    /// <summary>The output that stands for the job while it runs.</summary>
    public OutputSummary? Leading => FirstOutputs is [var first, ..] ? first : null;

    private IReadOnlyList<OutputSummary> FirstOutputs => Sweep is [var point, ..] ? point.Outputs : Outputs;
}

/// <summary>One point of a sweep. Its differences are its outputs less the first point's, sample by sample.</summary>
internal sealed record SweepSummary(
    IReadOnlyList<KeyValuePair<string, double>> Inputs, IReadOnlyList<OutputSummary> Outputs, IReadOnlyList<OutputSummary> Differences);

/// <summary>One level of a multilevel job. Past the first, its outputs are those on its grid less those on the grid before.</summary>
internal sealed record LevelSummary(double Steps, long Samples, IReadOnlyList<OutputSummary> Outputs);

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

    public BootstrapSummary? Bootstrap { get; init; }

    /// <summary>Of a multilevel estimate: about how far its finest grid leaves it from the limit.</summary>
    public double? Bias { get; init; }

    /// <summary>Given for a posterior.</summary>
    public ChainDiagnostics? Chains { get; init; }

    /// <summary>Why the error of a posterior mean may not hold. The job's warnings repeat it.</summary>
    public JobWarning? Doubt { get; init; }
}
