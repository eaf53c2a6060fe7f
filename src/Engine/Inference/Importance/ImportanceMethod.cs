using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;

namespace Ulam.Engine.Inference.Importance;

/// <summary>Self-normalised importance sampling: independent proposals, whose weighted moments are merged along the sample tree.</summary>
internal sealed class ImportanceMethod(JobDefinition job, SamplingOptions options, Proposals proposals) : IMethod
{
    /// <summary>The numbers in a tally's subsample.</summary>
    private const int KeptNumbers = 1 << 18;

    public JobDefinition Job => job;

    public Proposals Proposals => proposals;

    public RowLayout Rows { get; } = new(proposals.Model);

    public BlockLayout Layout { get; } = BlockLayout.For(proposals.Model) with { Width = options.Width };

    public int MomentCount => (2 * Rows.Values) - Rows.Columns.Length + 1;

    /// <summary>The size of the subsample; 0 where so many outputs would leave too few for a quantile.</summary>
    public int Kept => Math.Min(KeptNumbers / (Rows.Values + 4), 1 << 15) is >= 250 and var kept ? kept : 0;

    public long SharedBytes => (proposals.Model.FixedNumbers + (64L * KeptNumbers)) * sizeof(double);

    public long WorkerBytes => Layout.BytesFor(proposals.Model) + (10_000L * MomentCount) + (4L * sizeof(double) * KeptNumbers);

    public long MissingObservations => proposals.Model.MissingObservations;

    public IJobPlan Start() => NewPlan();

    public IJobPlan Resume(byte[] checkpoint) => Bytes.Read(checkpoint, NewPlan().Restore);

    public IUnitWorker CreateWorker() => new ImportanceWorker(this);

    private SimulationPlan<WeightedTally> NewPlan() => new(options.Draws, new ImportanceEstimator(this, options.TargetSize));
}
