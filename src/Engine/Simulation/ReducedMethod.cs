using Ulam.Engine.DesignErrors;
using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Pilots;
using Ulam.Engine.Tallies;

namespace Ulam.Engine.Simulation;

/// <summary>
/// Monte Carlo with a design, weights, controls, strata, a sweep or extrapolation: one experiment, after a pilot if need be.
/// </summary>
internal sealed class ReducedMethod : IMethod
{
    /// <summary>A pilot's particles, and the tables of a tilt.</summary>
    private const long PilotBytes = 64 << 20;

    private readonly JobDefinition job;
    private readonly SimulationOptions options;
    private readonly ExperimentBinder binder;

    /// <summary>Before any pilot; tuning changes none of its layout.</summary>
    private readonly Experiment untuned;
    private Experiment? tuned;

    public ReducedMethod(JobDefinition job, SimulationOptions options, ExperimentBinder binder, Experiment untuned)
    {
        (this.job, this.options, this.binder, this.untuned) = (job, options, binder, untuned);
        if (options.Reduction.Tilt is { } output)
        {
            Pilot.ColumnOf(untuned.Models[0][0], output);
        }
    }

    public long SharedBytes => untuned.SharedBytes * (NeedsPilot ? 2 : 1);

    public long WorkerBytes => untuned.WorkerBytes + (NeedsPilot ? PilotBytes : 0);

    private bool NeedsPilot => options.Reduction.NeedsPilot;

    public IJobPlan Start() => NeedsPilot ? NewPilotedPlan() : NewPlan();

    public IJobPlan Resume(byte[] checkpoint) =>
        Bytes.Read<IJobPlan>(checkpoint, NeedsPilot ? NewPilotedPlan().Restore : NewPlan().Restore);

    public IUnitWorker CreateWorker() => new StagedWorker(Open);

    private SimulationPlan<ReducedTally> NewPlan() =>
        ExperimentEstimator.Plan(untuned, options.Samples, job.Confidence, options.Precision);

    private PilotedPlan NewPilotedPlan() => new(NewPlan(), options.Reduction.Tilt, untuned.Points);

    private IUnitWorker Open(WorkUnit unit, CancellationToken cancellation)
    {
        if (unit.Stage == PilotedPlan.PilotStage)
        {
            return new PilotWorker(binder, job);
        }

        // The tuning is a function of the job, so all units carry the same.
        if (unit.State is not null)
        {
            tuned ??= binder.Bind(Tuning.FromOutcome(unit.State), cancellation);
        }

        return new ExperimentWorker(unit.State is null ? untuned : tuned!, job.CreateGenerator(), family: 0);
    }

    private sealed class PilotWorker(ExperimentBinder binder, JobDefinition job) : IUnitWorker
    {
        public byte[] Compute(WorkUnit unit, CancellationToken cancellation) =>
            new Pilot(binder, job.CreateGenerator(), cancellation).Tune().ToOutcome();

        public void Dispose()
        {
        }
    }
}
