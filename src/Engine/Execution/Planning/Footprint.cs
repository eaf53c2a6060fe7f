namespace Ulam.Engine.Execution.Planning;

/// <summary>The slots that a loop uses, and what one of its steps takes if it enters every branch.</summary>
internal sealed class Footprint
{
    private readonly HashSet<RowAddress> rows = [];
    private readonly HashSet<Slot> wholeArrays = [];

    public Footprint(LoopNode loop) => Add(loop, repeats: 1);

    public HashSet<Slot> Used { get; } = [];

    public HashSet<Slot> Written { get; } = [];

    public bool Draws { get; private set; }

    /// <summary>The kernels that are started.</summary>
    public long Kernels { get; private set; }

    /// <summary>For one lane, in additions.</summary>
    public double Cost { get; private set; }

    /// <summary>The varying rows that are read or written.</summary>
    public long Rows => rows.Count + wholeArrays.Where(array => array.Varies).Sum(array => (long)array.Length);

    private void Add(PlanNode node, long repeats)
    {
        Array.ForEach(node.Values, value => Note(value, repeats));
        if (node is StraightRun run)
        {
            Kernels += repeats * run.Segments.Count;
            foreach (var operation in run.Segments.SelectMany(segment => segment))
            {
                Cost += repeats * operation.Cost;
                Draws |= operation.Kind is OperationKind.NextUniform or OperationKind.Sample;
                Note(operation, repeats);
            }
        }
        else if (node is ArrayNode array)
        {
            // Its own loops keep their sums in registers, so it takes about half of what it would over rows.
            (Kernels, Cost) = (Kernels + 1, Cost + (array.Cost / 2));
            wholeArrays.UnionWith(array.Slots!);
            Used.UnionWith(array.Slots!);
            Written.Add(array.Result);
        }

        foreach (var inner in node.Blocks.SelectMany(block => block))
        {
            Add(inner, (node as ElementLoopNode)?.Length ?? repeats);
        }
    }

    private void Note(Operation operation, long repeats)
    {
        foreach (var access in operation.Accesses)
        {
            var slot = access.Slot!;
            Used.Add(slot);
            if (access.IsWrite)
            {
                Written.Add(slot);
            }

            if (repeats > 1)
            {
                wholeArrays.Add(slot);
            }
            else if (slot.Varies)
            {
                rows.Add(slot.RowOf(access.Element));
            }
        }
    }
}
