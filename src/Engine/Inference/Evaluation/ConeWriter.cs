using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>All that a change of one coordinate touches.</summary>
/// <param name="Instructions">They bring the memory up to date, and add up the terms that can have changed.</param>
/// <param name="Path">Its nodes, if the likelihood may at times not read the coordinate at all.</param>
/// <param name="Steers">Whether it has a part in a branch, a choice or an index, and so in what else is read.</param>
internal readonly record struct Cone(Range Instructions, ConePart[]? Path, bool Steers)
{
    public int Length => Instructions.End.Value - Instructions.Start.Value;
}

/// <summary>An element of a node, or all. For a guard, the number says how many parts lie under it.</summary>
internal readonly record struct ConePart(Node Node, int Element);

/// <summary>Follows each site through a density, element by element where arrays are combined that way.</summary>
internal sealed class ConeWriter
{
    private const int All = InstructionWriter.AllElements;

    /// <summary>The parts that all cones may have. When they are spent, a large cone is the whole density.</summary>
    private const int Budget = 8_000_000;
    private const int SmallCone = 64;

    private readonly DensityGraph graph;
    private readonly InstructionWriter writer;
    private readonly Range density;
    private readonly Reachability influence;

    /// <summary>Who reads a single number, by its address; and who reads a run of a node's elements.</summary>
    private readonly ILookup<int, (Node User, int Operand)> ofNumber;
    private readonly ILookup<Node, (Node User, int Operand)> ofArray;
    private readonly HashSet<Node> readByNumber;
    private readonly Dictionary<Node, Range> guarded = [];
    private readonly PriorityQueue<Node, int> pending = new();

    /// <summary>The elements of each node that change; null for all.</summary>
    private Dictionary<Node, HashSet<int>?> touched = [];
    private bool steers;
    private long spent;

    public ConeWriter(DensityGraph graph, MemoryLayout layout, InstructionWriter writer, Range density)
    {
        (this.graph, this.writer, this.density, influence) = (graph, writer, density, new Reachability(layout));
        (Node User, int Operand)[] reads =
        [
            .. graph.Nodes.SelectMany(node => Enumerable.Range(0, node.Operation == Operation.Check ? 1 : node.Operands.Length)
                .Where(i => !node.Operands[i].IsConstant).Select(i => (node, i))),
        ];
        static Value Read((Node User, int Operand) read) => read.User.Operands[read.Operand];
        ofNumber = reads.Where(read => Read(read).Length == 1).ToLookup(read => layout[Read(read)]);
        ofArray = reads.Where(read => Read(read).Length > 1).ToLookup(read => Read(read).Node!);
        readByNumber = [.. reads.Select(Read).Where(value => value.Length == 1).Select(value => value.Node!)];
        foreach (var (i, node) in graph.Nodes.Index().Where(place => place.Item.Operation is Operation.Guard or Operation.EndGuard))
        {
            var guard = node.Operation == Operation.Guard ? node : node.Guard!;
            guarded[guard] = node == guard ? (i + 1).. : guarded[guard].Start..i;
        }
    }

    public Cone[] Write(int[] coordinates, CancellationToken cancellation)
    {
        var cones = new Cone[graph.Sites.Length];
        foreach (var coordinate in coordinates)
        {
            cancellation.ThrowIfCancellationRequested();
            var (site, start) = (graph.Sites[coordinate], writer.Instructions.Count);
            var path = Follow(site) is { } parts ? WithGuards(parts) : null;
            var mayBeUnread = path is not null && site.Parameter.CanRedraw && !influence.Reaches(site, path, null);
            cones[coordinate] = path is null
                ? new Cone(density, null, Steers: true)
                : new Cone(start..writer.Instructions.Count, mayBeUnread ? path : null, steers);
        }

        return cones;
    }

    private static bool IsElementwise(Node user, int operand) =>
        user.Operation == Operation.Map || (user.Operation, operand) is (Operation.Term or Operation.Check, 0) or (Operation.Pick, 1);

    private static bool IsChoice(Node user, int operand) =>
        (user.Operation, operand) is (Operation.Guard, _) or (Operation.Pick, 1) or (Operation.Array, > 1)
        || (user.Function == Logic.Choose && operand == 0);

    /// <summary>Null if there are too many.</summary>
    private List<ConePart>? Follow(Site site)
    {
        List<ConePart> parts = [];
        (touched, steers) = ([], false);
        pending.Clear();
        Spread(site.Parameter.Input, site.Element);
        while (pending.TryDequeue(out var node, out _))
        {
            if (spent > Budget && parts.Count + pending.Count > SmallCone)
            {
                return null;
            }

            if (node.Operation == Operation.Guard)
            {
                // The nodes under a guard are stale while it does not hold.
                var inner = graph.Nodes.AsSpan(guarded[node]);
                foreach (var under in node.Guard is { } outer && touched.ContainsKey(outer) ? [] : inner)
                {
                    Touch(under, All);
                }
            }
            else if (node.Operation != Operation.EndGuard)
            {
                foreach (var element in touched[node]?.Order().ToArray() ?? [All])
                {
                    parts.Add(new ConePart(node, element));
                    Spread(node, element);
                }
            }
        }

        return parts;
    }

    private void Spread(Node node, int element)
    {
        for (var e = Math.Max(element, 0); e < (element == All ? node.Size : element + 1) && readByNumber.Contains(node); e++)
        {
            foreach (var (user, operand) in ofNumber[node.Address + e])
            {
                steers |= IsChoice(user, operand);
                Touch(user, user.Operation == Operation.Pack ? operand : All);
            }
        }

        foreach (var (user, operand) in ofArray[node])
        {
            var (_, offset, length, _) = user.Operands[operand];
            if (element == All || (element >= offset && element < offset + length))
            {
                steers |= IsChoice(user, operand);
                Touch(user, element != All && IsElementwise(user, operand) ? element - offset : All);
            }
        }
    }

    private void Touch(Node node, int element)
    {
        spent++;
        if (!touched.TryGetValue(node, out var elements))
        {
            elements = element == All ? null : [];
            touched[node] = elements;
            pending.Enqueue(node, node.Index);
        }

        // A vector kernel does about eight elements in the time of one instruction.
        var length = node.Size > 0 || elements is null ? node.Size : node.Operands[0].Length;
        if (elements is not null && (element == All || (elements.Add(element) && elements.Count > Math.Max(2, length / 8))))
        {
            touched[node] = null;
        }
    }

    /// <summary>Writes the parts' instructions, each under the guards that it has in the density.</summary>
    private ConePart[] WithGuards(List<ConePart> parts)
    {
        List<ConePart> path = [];
        Stack<int> open = [];
        Node? Innermost() => open.Count == 0 ? null : path[open.Peek()].Node;
        void CloseGuardsBefore(int index)
        {
            while (Innermost() is { } guard && graph.Nodes[guarded[guard].End].Index < index)
            {
                path[open.Peek()] = new ConePart(guard, path.Count - open.Pop() - 1);
                writer.EndGuard();
            }
        }

        foreach (var part in parts)
        {
            CloseGuardsBefore(part.Node.Index);
            Stack<Node> missing = [];
            for (var guard = part.Node.Guard; guard != Innermost(); guard = guard!.Guard)
            {
                missing.Push(guard!);
                spent++;
            }

            foreach (var guard in missing)
            {
                open.Push(path.Count);
                path.Add(new ConePart(guard, 0));
                writer.Write(guard);
            }

            path.Add(part);
            writer.Write(part.Node, part.Element);
        }

        CloseGuardsBefore(int.MaxValue);
        return [.. path];
    }
}
