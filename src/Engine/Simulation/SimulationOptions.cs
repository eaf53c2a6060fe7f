using Ulam.Engine.Jobs;
using Ulam.Engine.Reduction;
using Ulam.Numerics.Designs;

namespace Ulam.Engine.Simulation;

/// <summary>Monte Carlo.</summary>
/// <param name="Samples">The job's length or, with a precision, its cap: 1 to <see cref="MaxSamples"/>.</param>
/// <param name="Precision">Stop once every output meets it.</param>
internal sealed record SimulationOptions(long Samples, PrecisionTarget? Precision = null) : MethodOptions
{
    /// <summary>Below 2^53, so that every count is exact as a double and in JSON.</summary>
    public const long MaxSamples = 1_000_000_000_000_000;

    /// <summary>The quantiles wanted of every output, each strictly between 0 and 1.</summary>
    public double[] Quantiles { get; init; } = [];

    public ReductionOptions Reduction { get; init; } = new();

    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation)
    {
        Reduction.Check(Precision is not null, Quantiles.Length > 0);
        var options = Reduction.Design is Design.Sobol or Design.LatinHypercube
            ? this with { Samples = Math.Min(Samples, ReplicatedPoints.MaxSamples) }
            : this;
        var binder = new ExperimentBinder(job, options, job.ParseModel());
        var (models, points) = binder.BindModels(Tuning.Neutral(Reduction), cancellation);
        if (Reduction.IsPlain && models[0][0] is { Weight: null, Controls.Count: 0, Stratifier: null } model)
        {
            return new SimulationMethod(job, options, model);
        }

        var experiment = binder.Arrange(models, points, Tuning.Neutral(Reduction));
        return Reduction.Multilevel is null
            ? new ReducedMethod(job, options, binder, experiment)
            : new MultilevelMethod(job, options, binder, experiment, cancellation);
    }
}
