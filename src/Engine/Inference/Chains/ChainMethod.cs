using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Chains;

/// <summary>
/// Chains that advance in segments. After a survey, a unit is a run of one chain's iterations, with the state that the run before it
/// left.
/// </summary>
internal abstract class ChainMethod : IMethod
{
    /// <summary>Fewer stored draws of a chain than this say nothing.</summary>
    private const int LeastStoredDraws = 16;

    protected ChainMethod(JobDefinition job, SamplingOptions options, Model model)
    {
        (Job, Options, Rows, Model) = (job, options, new RowLayout(model), model);
        RequireChainsAtMost(options.StoredNumbers / LeastStoredDraws / Math.Max(Rows.Values, 1));
    }

    public JobDefinition Job { get; }

    public SamplingOptions Options { get; }

    public RowLayout Rows { get; protected init; }

    public Model Model { get; }

    public long MissingObservations => Model.MissingObservations;

    public abstract string SamplerName { get; }

    /// <summary>What weighs a posterior's modes where these chains cannot, as a sentence.</summary>
    public virtual Phrase RemedyForModes => $"Use {Option("sampler", "tempering")}";

    public abstract long SharedBytes { get; }

    public abstract long WorkerBytes { get; }

    /// <summary>What the job's plan may hold in stored and waiting draws.</summary>
    protected long DrawBytes =>
        sizeof(double) * (long)Math.Min(2.0 * Options.Chains * Options.Draws * Rows.Length, 2.0 * Options.StoredNumbers);

    public IJobPlan Start() => new ChainPlan(this);

    public IJobPlan Resume(byte[] checkpoint) => Resume(checkpoint, []);

    public IJobPlan Resume(byte[] checkpoint, IReadOnlyList<DrawPage> pages) =>
        Bytes.Read(checkpoint, reader => new ChainPlan(this).Restore(reader, pages));

    public abstract IUnitWorker CreateWorker();

    public BlockLayout LayoutFor(Model model) => BlockLayout.For(model) with { Width = Options.Width };

    protected void RequireChainsAtMost(long most)
    {
        if (Options.Chains > most)
        {
            throw InferenceMistakes.TooManyChains(Options.Chains, most);
        }
    }
}
