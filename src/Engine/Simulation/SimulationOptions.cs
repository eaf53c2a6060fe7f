using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Simulation;

/// <summary>Plain Monte Carlo.</summary>
/// <param name="Samples">The job's length or, with a precision, its cap: 1 to <see cref="MaxSamples"/>.</param>
/// <param name="Precision">Stop once every output meets it.</param>
internal sealed record SimulationOptions(long Samples, PrecisionTarget? Precision = null) : MethodOptions
{
    /// <summary>Below 2^53, so that every count is exact as a double and in JSON.</summary>
    public const long MaxSamples = 1_000_000_000_000_000;

    /// <summary>The quantiles wanted of every output, each strictly between 0 and 1.</summary>
    public double[] Quantiles { get; init; } = [];

    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation)
    {
        var model = job.ParseModel().Bind(job.Inputs, job.MaxSteps, cancellation);
        return model.FirstWeight is { } weighing
            ? throw Mistake.At(weighing, "'ulam run' cannot weigh its samples in this version of Ulam")
            : new SimulationMethod(job, this, model);
    }
}
