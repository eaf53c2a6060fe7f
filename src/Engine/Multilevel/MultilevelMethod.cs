using System.Collections.Concurrent;
using Ulam.Engine.DesignErrors;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Multilevel;

/// <summary>Multilevel Monte Carlo. Level 0 is the job's own experiment, and each later one a pair of grids on shared paths.</summary>
internal sealed class MultilevelMethod : IMethod
{
    /// <summary>A path of so many steps, with a few arrays like it, fits the limit on what a sample holds.</summary>
    private const int MostSteps = 1 << 18;

    /// <summary>What the finest level's blocks and bridges can add.</summary>
    private const long FinestBytes = 128 << 20;

    private readonly JobDefinition job;
    private readonly ExperimentOptions options;
    private readonly ExperimentBinder binder;
    private readonly ConcurrentDictionary<int, Experiment> levels = [];
    private readonly string input;
    private readonly double steps;

    public MultilevelMethod(
        JobDefinition job, ExperimentOptions options, ExperimentBinder binder, Experiment coarsest, CancellationToken cancellation)
    {
        (this.job, this.options, this.binder, input) = (job, options, binder, options.Reduction.Multilevel!);
        (levels[0], steps) = (coarsest, ExperimentBinder.Steps(coarsest.Models[0][0], input));
        ReductionOptions.Require(4 * steps <= MostSteps, $"'{input}' must start at {MostSteps / 4} at most, so that it can double twice");
        Level(1, cancellation);
    }

    public long SharedBytes => (4 * levels[1].SharedBytes) + FinestBytes;

    public long WorkerBytes => levels[1].WorkerBytes + FinestBytes;

    public IJobPlan Start() => NewPlan().Begin();

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, NewPlan().Restore);

    public IUnitWorker CreateWorker() =>
        new StagedWorker((unit, cancellation) => new ExperimentWorker(Level(unit.Stage, cancellation), job.CreateGenerator(), unit.Stage));

    private Experiment Level(int level, CancellationToken cancellation) =>
        levels.GetOrAdd(level, _ => binder.BindLevel(input, Math.ScaleB(steps, level - 1), cancellation));

    /// <summary>All levels past the first have one layout, so the plan needs no finer model than that.</summary>
    private MultilevelPlan NewPlan() => new(
        (level, samples) => ExperimentEstimator.Plan(levels[Math.Min(level, 1)], samples, job.Confidence, precision: null),
        new LevelBalance(steps, Math.ILogB(MostSteps / steps) + 1, options.Precision!.Value, job.Confidence),
        levels[0].Grid,
        options.Samples);
}
