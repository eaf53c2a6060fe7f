using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Simulation;

/// <summary>Plain Monte Carlo: independent samples, whose moments are merged along the <see cref="SampleTree"/>.</summary>
internal sealed class SimulationMethod(JobDefinition job, SimulationOptions options, Model model) : IMethod
{
    /// <summary>A rough size of one statement of the model, or of the steps compiled from it.</summary>
    private const int BytesPerStatement = 1000;

    private readonly TallyLayout tallies = new(OutputColumn.Of(model), options.Quantiles);

    public BlockLayout Layout { get; init; } = BlockLayout.For(model);

    public long SharedBytes => (model.FixedNumbers * sizeof(double)) + (job.ModelText.Length * sizeof(char)) + ProgramBytes;

    public long WorkerBytes => Layout.BytesFor(model) + ProgramBytes + tallies.WorkerBytes;

    private long ProgramBytes => (model.Variation.StatementCount + 100L) * BytesPerStatement;

    public IJobPlan Start() => NewPlan();

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, NewPlan().Restore);

    public IUnitWorker CreateWorker() => new SimulationWorker(model, tallies, job.CreateGenerator(), Layout);

    private SimulationPlan<Tally> NewPlan() => new(options.Samples, new Estimator(tallies, model.Variation, job.Confidence, options.Precision));
}
