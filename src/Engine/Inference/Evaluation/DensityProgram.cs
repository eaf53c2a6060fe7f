using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>The instructions for a log density, its gradient and its changes with single sites. Threads may share it.</summary>
internal sealed class DensityProgram
{
    /// <summary>A rough size of a node with its operands, and of the tables that find it.</summary>
    private const int BytesPerNode = 250;

    /// <summary>For each of the density's nodes, and then for its end, the first instruction.</summary>
    private readonly int[] starts;

    /// <param name="graph">It must not be used for another program.</param>
    /// <param name="hasGradient">Whether a gradient is needed.</param>
    /// <param name="sites">The coordinates that are updated one at a time.</param>
    /// <param name="cancellation">Seen at each site.</param>
    public DensityProgram(DensityGraph graph, bool hasGradient, int[] sites, CancellationToken cancellation)
    {
        var batched = hasGradient || sites.Length == 0 ? graph.Batch(cancellation) : [];
        var forward = batched.Length > 0 ? batched : graph.Nodes;
        var (reverse, cells) = hasGradient ? graph.Differentiate(forward) : ([], []);
        Graph = graph;
        Layout = new MemoryLayout(graph.Coordinates, [.. graph.Storage, .. graph.Nodes, .. batched, .. reverse]);
        Tables = new InstructionWriter(Layout);
        starts = new int[graph.Nodes.Length + 1];
        foreach (var (i, node) in graph.Nodes.Index())
        {
            Tables.Write(node);
            starts[i + 1] = Tables.Instructions.Count;
        }

        Array.ForEach(batched, node => Tables.Write(node));
        (Density, QuickDensity) = (..starts[^1], (batched.Length > 0 ? starts[^1] : 0)..Tables.Instructions.Count);
        Tables.Confirm();
        Array.ForEach(reverse, node => Tables.Write(node));
        DensityAndGradient = QuickDensity.Start..Tables.Instructions.Count;
        var lastValue = graph.Parameters.Select(parameter => parameter.Value.Node?.Index ?? 0).DefaultIfEmpty().Max();
        Parameters = InstructionsOf(..graph.Nodes.Count(node => node.Index <= lastValue));
        Derivatives = hasGradient ? Array.ConvertAll(graph.Sites, site => cells[site.Parameter.Number].Address + site.Element) : [];
        Cones = sites.Length == 0 ? [] : new ConeWriter(graph, Layout, Tables, Density).Write(sites, cancellation);
        SharedBytes = (BytesPerNode * (long)(graph.Nodes.Length + batched.Length + reverse.Length + graph.Sites.Length))
            + (32L * Tables.Instructions.Count) + (sizeof(double) * (long)Layout.Length);
    }

    public DensityGraph Graph { get; }

    public MemoryLayout Layout { get; }

    public InstructionWriter Tables { get; }

    public Range Density { get; }

    /// <summary>The same, or a batched copy, which does not bring the memory of the original up to date.</summary>
    public Range QuickDensity { get; }

    /// <summary>The start of the density, which computes the parameters' values from their coordinates.</summary>
    public Range Parameters { get; }

    /// <summary>The quick density and then its gradient. It runs on cells that have been cleared.</summary>
    public Range DensityAndGradient { get; }

    /// <summary>For each coordinate, the address of the derivative by it.</summary>
    public int[] Derivatives { get; }

    /// <summary>By coordinate, for those that were asked for.</summary>
    public Cone[] Cones { get; }

    public long SharedBytes { get; }

    /// <summary>How many of the density's nodes come before a parameter. They compute all that its law depends on.</summary>
    public int NodesBefore(ModelParameter parameter) =>
        ~Array.BinarySearch(Graph.Nodes, parameter.Input, Comparer<Node>.Create((a, b) => a.Index.CompareTo(b.Index)));

    /// <summary>The instructions of a run of the density's nodes, which must not end under a guard.</summary>
    public Range InstructionsOf(Range nodes) =>
        starts[nodes.Start.GetOffset(starts.Length - 1)]..starts[nodes.End.GetOffset(starts.Length - 1)];
}
