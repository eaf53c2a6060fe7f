using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Inference.Tempering;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Chains;

/// <summary>Chains that move through the parameters by their log density.</summary>
internal sealed class MarkovMethod : ChainMethod
{
    /// <summary>What a chain holds of each coordinate, in trajectories, tuning and copies of its state.</summary>
    private const int BytesPerCoordinate = 1000;

    private const int LeastRungs = 8, MostRungs = 64;

    /// <summary>Each has sums of its own for every rung.</summary>
    private const int MostTemperedChains = 256;

    private readonly ModelParts parts;
    private readonly DensityProgram first;

    /// <summary>Chains come to need the same longer loops, so the latest program is kept for the others.</summary>
    private Compiled? latest;

    public MarkovMethod(JobDefinition job, SamplingOptions options, ModelParts parts, CancellationToken cancellation)
        : base(job, options, parts.Model)
    {
        this.parts = parts;
        var graph = new DensityGraph(parts, Unrolling.Least, cancellation);
        var copies = InferenceLimits.CoordinatesOfAllChains / Math.Max(graph.Sites.Length, 1);
        RequireChainsAtMost(parts.IsTempered ? Math.Min(copies / LeastRungs, MostTemperedChains) : copies);
        Ladder = parts.IsTempered ? new LadderFigures((int)Math.Min(copies / options.Chains, MostRungs)) : null;
        Obstacle.RefuseCertain(graph.Nodes);
        Starter.Check(graph.Parameters, options.Start);
        Plan = SamplerPlan.For(graph, options.Sampler);
        first = new DensityProgram(graph, Plan.NeedsGradient, Plan.MovedAlone, cancellation);
        Prediction = new Prediction(parts, graph.Parameters);
        var monitors = options.IsMonitored ? new Monitors(graph.Parameters, options.Chains, Ladder) : null;
        Rows = new RowLayout(parts.Model) { Monitors = monitors };
    }

    /// <summary>Null without tempering.</summary>
    public LadderFigures? Ladder { get; }

    public override Phrase RemedyForModes => parts switch
    {
        { IsTempered: true } => $"Raise {Option("draws")} and {Option("warmup")}, or give the parameters firmer priors",
        { ImproperParameter: { } flat } => $"Give '{flat.Prior.Name}' a proper prior, and use {Option("sampler", "tempering")}",
        _ => base.RemedyForModes,
    };

    public SamplerPlan Plan { get; }

    public Prediction Prediction { get; }

    public override string SamplerName => Options.Sampler switch
    {
        SamplerKind.Auto when first.Graph.Sites.Length == 0 => "prior",
        SamplerKind.Tempering => Options.Sampler.Name(),
        _ => Plan.Name,
    };

    public override long SharedBytes => first.SharedBytes + (parts.Model.FixedNumbers * sizeof(double)) + DrawBytes;

    public override long WorkerBytes =>
        (2L * sizeof(double) * first.Layout.Length)
        + (BytesPerCoordinate * (((Ladder?.MostRungs ?? 1) * first.Graph.Sites.Length) + 10_000L))
        + (2 * LayoutFor(Prediction.Model).BytesFor(Prediction.Model));

    public override IUnitWorker CreateWorker() => new MarkovWorker(this);

    public IKernel CreateKernel(Machine machine) => Ladder is { } ladder
        ? new Ladder(machine, Plan, Options.TargetAcceptance, ladder)
        : Plan.CreateKernel(machine, new SamplerSettings(Options.TargetAcceptance));

    public DensityProgram ProgramFor(Unrolling unrolling, CancellationToken cancellation)
    {
        if (unrolling == Unrolling.Least)
        {
            return first;
        }

        if (latest is not { } known || known.Unrolling != unrolling)
        {
            var graph = new DensityGraph(parts, unrolling, cancellation);
            known = new(unrolling, new DensityProgram(graph, Plan.NeedsGradient, Plan.MovedAlone, cancellation));
            latest = known;
        }

        return known.Program;
    }

    /// <summary>
    /// Climbs find modes far more surely than short chains do. So a small smooth model is surveyed as under NUTS, whatever its sampler.
    /// Null if the job's own program has a gradient, or the model does not suit one.
    /// </summary>
    public (DensityProgram Program, SamplerPlan Plan)? ProgramForClimbs(CancellationToken cancellation)
    {
        const int MostCoordinates = 256, MostWork = 100_000;
        var isSmall = first.Graph is { HasRandomLength: false, Sites.Length: > 0 and <= MostCoordinates, Work: <= MostWork };
        if (Plan.NeedsGradient || !isSmall)
        {
            return null;
        }

        var graph = new DensityGraph(parts, Unrolling.Least, cancellation);
        var plan = SamplerPlan.For(graph, SamplerKind.Auto);
        return plan.Joint.Length == graph.Sites.Length ? (new DensityProgram(graph, true, plan.MovedAlone, cancellation), plan) : null;
    }

    private sealed record Compiled(Unrolling Unrolling, DensityProgram Program);
}
