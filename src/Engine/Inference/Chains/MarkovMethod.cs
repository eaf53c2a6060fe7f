using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Tracing;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Inference.Chains;

/// <summary>Chains that move through the parameters by their log density.</summary>
internal sealed class MarkovMethod : ChainMethod
{
    /// <summary>What a chain holds of each coordinate, in trajectories, tuning and copies of its state.</summary>
    private const int BytesPerCoordinate = 1000;

    private readonly ModelParts parts;
    private readonly DensityProgram first;

    /// <summary>Chains come to need the same longer loops, so the latest program is kept for the others.</summary>
    private Compiled? latest;

    public MarkovMethod(JobDefinition job, InferenceOptions options, ModelParts parts, CancellationToken cancellation)
        : base(job, options, parts.Model)
    {
        var graph = new DensityGraph(this.parts = parts, Unrolling.Least, cancellation);
        RequireChainsAtMost(InferenceLimits.CoordinatesOfAllChains / Math.Max(graph.Sites.Length, 1));
        Obstacle.RefuseCertain(graph.Nodes);
        Starter.Check(graph.Parameters, options.Start);
        Plan = SamplerPlan.For(graph, options.Sampler);
        first = new DensityProgram(graph, Plan.NeedsGradient, Plan.Single, cancellation);
        Prediction = new Prediction(parts, graph.Parameters);
    }

    public SamplerPlan Plan { get; }

    public Prediction Prediction { get; }

    public override string SamplerName => Options.Sampler == SamplerKind.Auto && first.Graph.Sites.Length == 0 ? "prior" : Plan.Name;

    public override long SharedBytes => first.SharedBytes + (parts.Model.FixedNumbers * sizeof(double)) + DrawBytes;

    public override long WorkerBytes =>
        (2L * sizeof(double) * first.Layout.Length) + (BytesPerCoordinate * (first.Graph.Sites.Length + 10_000L))
        + (2 * LayoutFor(Prediction.Model).BytesFor(Prediction.Model));

    public override IUnitWorker CreateWorker() => new MarkovWorker(this);

    public DensityProgram ProgramFor(Unrolling unrolling, CancellationToken cancellation)
    {
        if (unrolling == Unrolling.Least)
        {
            return first;
        }

        if (latest is not { } known || known.Unrolling != unrolling)
        {
            var graph = new DensityGraph(parts, unrolling, cancellation);
            latest = known = new(unrolling, new DensityProgram(graph, Plan.NeedsGradient, Plan.Single, cancellation));
        }

        return known.Program;
    }

    private sealed record Compiled(Unrolling Unrolling, DensityProgram Program);
}
