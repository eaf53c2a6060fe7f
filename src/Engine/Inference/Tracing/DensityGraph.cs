using Ulam.Engine.Inference.Batching;
using Ulam.Engine.Inference.Gradients;
using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Semantics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;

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
        LikelihoodPower = parts.IsTempered ? builder.Add(new Node(Operation.Setting, 1, []) { IsLive = true }) : null;
        var terms = new TermWriter(builder, keepsConstants: inputs.Length > 0)
        {
            LikelihoodPower = LikelihoodPower is null ? 1 : Value.Of(LikelihoodPower),
        };
        var tracer = new Tracer(builder, terms, unrolling, cancellation);
        Array.ForEach(inputs, tracer.Draws.Open);
        tracer.Trace(parts.Density);
        (Parameters, Coordinates) = (tracer.Draws.Parameters, tracer.Draws.Coordinates);
        Sites = [.. Parameters.SelectMany(parameter => Enumerable.Range(0, parameter.Input.Size).Select(i => new Site(parameter, i)))];
        foreach (var value in Parameters.SelectMany(parameter => parameter.Values))
        {
            value.Node?.IsLive = true;
        }

        Nodes = LiveNodes(0);
        Work = 1 + Nodes.Sum(node => 1L + (node.Size / 8));
        HasRandomLength = tracer.HasRandomLoop
            || Nodes.Any(node => node.Detail is ArrayDetail { IsWindowA: true } or ArrayDetail { IsWindowB: true });
    }

    public IReadOnlyList<ModelParameter> Parameters { get; }

    public int Coordinates { get; }

    /// <summary>In the order of their addresses.</summary>
    public Site[] Sites { get; }

    /// <summary>The operations that are needed, without those that only hold memory.</summary>
    public Node[] Nodes { get; }

    /// <summary>About what one evaluation costs: its operations, and an eighth of their elements.</summary>
    public long Work { get; }

    /// <summary>Null unless the density is tempered.</summary>
    public Node? LikelihoodPower { get; }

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
        const int Several = Origin.NoOwner;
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
        var reached = Upstream(IsWall);
        return [.. Parameters.Select(parameter => reached.Contains(parameter.Input))];
    }

    /// <summary>The tests of equality that have a part in such a condition.</summary>
    public Node[] FindEquations()
    {
        var reached = Upstream(IsWall);
        return Array.FindAll(Nodes, node => (node.Function == Logic.Equal || node.Function == Logic.NotEqual) && reached.Contains(node));
    }

    /// <summary>For each parameter, whether it may be an angle: it has two bounds, and a sine or a cosine depends on it.</summary>
    public bool[] FindAngles()
    {
        var reached = Upstream(node => node.Function == Transcendental.Sin || node.Function == Transcendental.Cos);
        return
        [
            .. Parameters.Select(parameter => parameter is { IsDiscrete: false, Constraint: VectorConstraint.None }
                && parameter is { Lower.Number: not double.NegativeInfinity, Upper.Number: not double.PositiveInfinity }
                && reached.Contains(parameter.Input)),
        ];
    }

    private static bool IsWall(Node node) => node.Detail is CheckDetail { Site: null, Origin.Owner: Origin.NoOwner };

    /// <summary>All that some nodes are computed from.</summary>
    private HashSet<Node> Upstream(Func<Node, bool> isEnd)
    {
        HashSet<Node> reached = [];
        foreach (var node in Nodes.Reverse().Where(node => isEnd(node) || reached.Contains(node)))
        {
            reached.UnionWith(node.Operands.Select(operand => operand.Node).OfType<Node>());
        }

        return reached;
    }

    private Node[] LiveNodes(int start)
    {
        var nodes = builder.Nodes;
        for (var i = nodes.Count - 1; i >= start; i--)
        {
            var node = nodes[i];
            node.IsLive |= node is { Size: 0, Operation: not (Operation.Guard or Operation.EndGuard) };
            if (node.IsLive)
            {
                node.Guard?.IsLive = true;
                Array.ForEach(node.Operands, operand => operand.Node?.IsLive = true);
            }
        }

        nodes.ForEach(node => node.IsLive |= node is { Operation: Operation.EndGuard, Guard.IsLive: true });
        return [.. nodes.Skip(start).Where(node => node.IsLive && !node.IsStorage)];
    }
}
