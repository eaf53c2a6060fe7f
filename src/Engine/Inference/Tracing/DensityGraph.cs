using Ulam.Engine.Inference.Batching;
using Ulam.Engine.Inference.Gradients;
using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>A model's log density, up to a constant, as a function of its parameters' coordinates.</summary>
internal sealed class DensityGraph
{
    /// <summary>A density of fewer nodes has no loop worth batching.</summary>
    private const int LeastBatched = 100;

    private readonly GraphBuilder builder;

    /// <param name="parts">The model.</param>
    /// <param name="unrolling">For its loops of random length.</param>
    /// <param name="cancellation">Seen at each statement.</param>
    /// <param name="inputs">For a model without parameters, open inputs to stand as coordinates. The constant is then kept.</param>
    public DensityGraph(ModelParts parts, Unrolling unrolling, CancellationToken cancellation, params Variable[] inputs)
    {
        builder = new GraphBuilder(cancellation) { Place = parts.Model.FirstWeight ?? parts.Model.Outputs[0].Value.Origin };
        var tracer = new Tracer(builder, new TermWriter(builder, keepsConstants: inputs.Length > 0), unrolling, cancellation);
        Array.ForEach(inputs, tracer.Draws.Open);
        tracer.Trace(parts.Density);
        (Parameters, Coordinates) = (tracer.Draws.Parameters, tracer.Draws.Coordinates);
        Sites = [.. Parameters.SelectMany(parameter => Enumerable.Range(0, parameter.Input.Size).Select(i => new Site(parameter, i)))];
        foreach (var value in Parameters.SelectMany(parameter => parameter.Values))
        {
            value.Node?.IsLive = true;
        }

        Nodes = LiveNodes(0);
        HasRandomLength = tracer.HasRandomLoop
            || Nodes.Any(node => node.Detail is ArrayDetail { IsWindowA: true } or ArrayDetail { IsWindowB: true });
    }

    public IReadOnlyList<ModelParameter> Parameters { get; }

    public int Coordinates { get; }

    /// <summary>In the order of their addresses.</summary>
    public Site[] Sites { get; }

    /// <summary>The operations that are needed, without those that only hold memory.</summary>
    public Node[] Nodes { get; }

    /// <summary>Whether the parameters decide how many steps of a loop, or how much of an array, is read.</summary>
    public bool HasRandomLength { get; }

    public IEnumerable<Node> Storage => builder.Nodes.Where(node => node.IsStorage && node.IsLive);

    /// <summary>A batched copy of <see cref="Nodes"/>, or none if that does not pay.</summary>
    public Node[] Batch(CancellationToken cancellation)
    {
        var start = builder.Nodes.Count;
        return Nodes.Length >= LeastBatched && new BatchWriter(builder).TryWrite(Nodes, Parameters, cancellation) ? LiveNodes(start) : [];
    }

    /// <summary>The nodes that compute the gradient after the density or its copy, and the cell of each parameter's part of it.</summary>
    public (Node[] Nodes, Node[] Cells) Differentiate(Node[] density)
    {
        var (differentiator, start) = (new Differentiator(builder), builder.Nodes.Count);
        builder.ForgetDeadNodes();
        differentiator.Reverse([.. Parameters.Select(parameter => parameter.Input), .. density]);
        var cells = Parameters.Select(parameter => differentiator.CellOf(parameter.Input)).ToArray();
        Array.ForEach(cells, cell => cell.IsLive = true);
        return (LiveNodes(start), cells);
    }

    /// <summary>For each parameter, whether the gradient tells of anything but its own prior. It does not for a change point.</summary>
    public bool[] FindSmooth()
    {
        const int Several = -1;
        Dictionary<Node, int> owners = [];
        foreach (var node in Nodes.Reverse())
        {
            if (node.Detail is Origin term)
            {
                owners[node] = term.Owner;
            }

            if (owners.TryGetValue(node, out var owner))
            {
                foreach (var operand in node.Operands.Where(operand => operand.IsActive))
                {
                    owners[operand.Node!] = owners.GetValueOrDefault(operand.Node!, owner) == owner ? owner : Several;
                }
            }
        }

        return [.. Parameters.Select(parameter => owners.GetValueOrDefault(parameter.Input, parameter.Number) != parameter.Number)];
    }

    /// <summary>For each parameter, whether it has a part in a condition outside which the likelihood is 0.</summary>
    public bool[] FindWalled()
    {
        HashSet<Node> reached = [];
        static bool IsWall(Node node) => node.Detail is CheckDetail { Site: null, Origin.Owner: < 0 };
        foreach (var node in Nodes.Reverse().Where(node => IsWall(node) || reached.Contains(node)))
        {
            reached.UnionWith(node.Operands.Select(operand => operand.Node).OfType<Node>());
        }

        return [.. Parameters.Select(parameter => reached.Contains(parameter.Input))];
    }

    private Node[] LiveNodes(int start)
    {
        var nodes = builder.Nodes;
        for (var i = nodes.Count - 1; i >= start; i--)
        {
            if (nodes[i] is var node && (node.IsLive |= node is { Size: 0, Operation: not (Operation.Guard or Operation.EndGuard) }))
            {
                node.Guard?.IsLive = true;
                Array.ForEach(node.Operands, operand => operand.Node?.IsLive = true);
            }
        }

        nodes.ForEach(node => node.IsLive |= node is { Operation: Operation.EndGuard, Guard.IsLive: true });
        return [.. nodes.Skip(start).Where(node => node.IsLive && !node.IsStorage)];
    }
}
