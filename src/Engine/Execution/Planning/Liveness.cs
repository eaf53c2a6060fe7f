namespace Ulam.Engine.Execution.Planning;

/// <summary>
/// Marks the operations that the results, the draws and the checks need. A store is needed only if some live operation loads its
/// element, so a variable that never outlives its straight run takes no memory.
/// </summary>
internal sealed class Liveness
{
    private readonly Dictionary<Slot, Writes> writes = [];
    private readonly Stack<Operation> pending = [];
    private readonly HashSet<Slot> seenSlots = [];

    /// <param name="nodes">All nodes of a plan, at any depth.</param>
    /// <param name="results">The slots that are read after it.</param>
    public Liveness(List<PlanNode> nodes, IEnumerable<Slot> results)
    {
        foreach (var operation in nodes.OfType<StraightRun>().SelectMany(run => run.Operations))
        {
            if (operation.IsWrite && !operation.IsSuperseded)
            {
                WritesOf(operation.Slot!).Add(operation);
            }
            else if (operation.Kind is OperationKind.NextUniform or OperationKind.Sample or OperationKind.Check or OperationKind.Count)
            {
                Mark(operation);
            }
        }

        foreach (var slot in results.Concat(nodes.SelectMany(node => node.Slots).OfType<Slot>()))
        {
            MarkRead(slot, null);
        }

        nodes.ForEach(node => Array.ForEach(node.Values, Mark));
        while (pending.TryPop(out var operation))
        {
            Array.ForEach(operation.Operands, Mark);
            if (operation.Kind is OperationKind.Load or OperationKind.ReadAt)
            {
                MarkRead(operation.Slot!, operation.Kind == OperationKind.Load ? operation.Element : null);
            }
            else if (operation.Kind == OperationKind.Constant)
            {
                Constants.Add(operation);
            }
        }
    }

    /// <summary>The slots that need memory.</summary>
    public List<Slot> Slots { get; } = [];

    public List<Operation> Constants { get; } = [];

    private Writes WritesOf(Slot slot) => writes.GetOrAdd(slot, _ => new());

    private void Mark(Operation operation)
    {
        if (!operation.IsLive)
        {
            operation.IsLive = true;
            pending.Push(operation);
        }
    }

    /// <summary>Marks the writes that may reach an element, or with null any element. Each is seen only once.</summary>
    private void MarkRead(Slot slot, int? element)
    {
        if (seenSlots.Add(slot))
        {
            Slots.Add(slot);
        }

        var unmarked = WritesOf(slot);
        unmarked.AtOpenPositions.ForEach(Mark);
        unmarked.AtOpenPositions.Clear();
        if (element is null)
        {
            foreach (var stores in unmarked.ByElement.Values)
            {
                stores.ForEach(Mark);
            }

            unmarked.ByElement.Clear();
        }
        else if (unmarked.ByElement.Remove(element.Value, out var stores))
        {
            stores.ForEach(Mark);
        }
    }

    private sealed class Writes
    {
        public Dictionary<int, List<Operation>> ByElement { get; } = [];

        public List<Operation> AtOpenPositions { get; } = [];

        public void Add(Operation write) =>
            (write.Kind == OperationKind.Store ? ByElement.GetOrAdd(write.Element, _ => []) : AtOpenPositions).Add(write);
    }
}
