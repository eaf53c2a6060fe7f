using Ulam.Engine.Estimation;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Experiments;

/// <summary>What every Monte Carlo method reads of its options.</summary>
/// <param name="Samples">The job's length or, with a precision, its cap: 1 to <see cref="MaxSamples"/>.</param>
/// <param name="Precision">Stop once every output meets it.</param>
internal abstract record ExperimentOptions(long Samples, PrecisionTarget? Precision) : MethodOptions
{
    /// <summary>Below 2^53, so that every count is exact as a double and in JSON.</summary>
    public const long MaxSamples = 1_000_000_000_000_000;

    /// <summary>The quantiles wanted of every output, each strictly between 0 and 1.</summary>
    public double[] Quantiles { get; init; } = [];

    public ReductionOptions Reduction { get; init; } = new();
}
