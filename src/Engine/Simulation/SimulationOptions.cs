using Ulam.Engine.Estimation;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Multilevel;
using Ulam.Numerics.Designs;

namespace Ulam.Engine.Simulation;

/// <summary>Monte Carlo.</summary>
internal sealed record SimulationOptions(long Samples, PrecisionTarget? Precision = null) : ExperimentOptions(Samples, Precision)
{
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
