using Ulam.Engine.Estimation;
using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Simulation;

/// <summary>Plain Monte Carlo: independent samples, whose moments are merged along the <see cref="SampleTree"/>.</summary>
internal sealed class SimulationMethod(JobDefinition job, SimulationOptions options, Model model) : IMethod
{
    private readonly TallyLayout tallies = new(OutputColumn.Of(model), options.Quantiles);
    private readonly BlockLayout? givenLayout;

    /// <summary>Choosing it plans the model, which a client that only checks a job need not wait for.</summary>
    public BlockLayout Layout { get => givenLayout ?? BlockLayout.For(model); init => givenLayout = value; }

    public long SharedBytes => ModelBytes.Shared(model) + (job.ModelText.Length * sizeof(char));

    public long WorkerBytes => ModelBytes.Worker(model, Layout) + tallies.WorkerBytes;

    public IJobPlan Start() => NewPlan();

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, NewPlan().Restore);

    public IUnitWorker CreateWorker() => new SimulationWorker(model, tallies, job.CreateGenerator(), Layout);

    private SimulationPlan<Tally> NewPlan() =>
        new(options.Samples, new Estimator(tallies, model, new Intervals(job.Confidence), new StoppingRule(options.Precision)));
}
