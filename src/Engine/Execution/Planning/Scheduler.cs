namespace Ulam.Engine.Execution.Planning;

/// <summary>
/// Puts a run's live operations into segments. One that cannot be fused moves ahead of the segment that is being filled, unless it
/// depends on that segment. So the draws of a step come first, and all of its arithmetic makes one kernel.
/// </summary>
internal sealed class Scheduler
{
    /// <summary>Bounds the code of one kernel and the time that it takes to compile, in additions.</summary>
    private const int MostSegmentCost = 600;

    private readonly List<List<Operation>> segments = [];
    private readonly HashSet<Operation> dependOnOpen = [];
    private readonly HashSet<Slot> readInOpen = [];
    private readonly HashSet<Slot> writtenInOpen = [];
    private List<Operation> open = [];
    private int openCost;
    private bool openHasCheck;

    /// <summary>A load is in no segment unless its value must be copied. Otherwise its users read the slot's own row.</summary>
    public static List<List<Operation>> Schedule(List<Operation> run)
    {
        var (scheduler, live) = (new Scheduler(), run.FindAll(operation => operation.IsLive));
        var copied = LoadsToCopy(live);
        foreach (var operation in live)
        {
            if (operation.Kind != OperationKind.Load || copied.Contains(operation))
            {
                scheduler.Place(operation);
            }
            else if (scheduler.writtenInOpen.Contains(operation.Slot!))
            {
                scheduler.dependOnOpen.Add(operation);
            }
        }

        scheduler.CloseSegment();
        return scheduler.segments;
    }

    /// <summary>The loads whose element may be written before their last use. A uniform store can move ahead of any use.</summary>
    private static HashSet<Operation> LoadsToCopy(List<Operation> operations)
    {
        HashSet<Operation> overwritten = [], copied = [];
        Dictionary<Slot, List<Operation>> loads = [];
        foreach (var operation in operations)
        {
            copied.UnionWith(operation.Operands.Where(overwritten.Contains));
            if (operation.Kind == OperationKind.Load)
            {
                loads.GetOrAdd(operation.Slot!, _ => []).Add(operation);
            }
            else if (operation.IsWrite && loads.TryGetValue(operation.Slot!, out var earlier))
            {
                var hit = earlier.Where(load => operation.Kind == OperationKind.WriteAt || load.Element == operation.Element);
                (operation.IsUniform ? copied : overwritten).UnionWith(hit);
            }
        }

        return copied;
    }

    private void Place(Operation operation)
    {
        if (!operation.CanFuse)
        {
            if (!CanGoFirst(operation))
            {
                CloseSegment();
            }

            segments.Add([operation]);
            return;
        }

        open.Add(operation);
        dependOnOpen.Add(operation);
        openHasCheck |= operation.Kind == OperationKind.Check;
        if (operation.Slot is { } slot)
        {
            (operation.IsWrite ? writtenInOpen : readInOpen).Add(slot);
        }

        if ((openCost += operation.Cost) > MostSegmentCost)
        {
            CloseSegment();
        }
    }

    private bool CanGoFirst(Operation operation)
    {
        // A sampler or a search may never end for arguments that fail a check. A random number is always a valid argument.
        var needsChecks = !operation.IsUniform && operation.Operands.Any(operand => operand.Kind != OperationKind.NextUniform);
        return !(needsChecks && openHasCheck)
            && !(operation.IsWrite && readInOpen.Contains(operation.Slot!))
            && !Array.Exists(operation.Operands, dependOnOpen.Contains);
    }

    private void CloseSegment()
    {
        if (open.Count > 0)
        {
            segments.Add(open);
        }

        (open, openCost, openHasCheck) = ([], 0, false);
        dependOnOpen.Clear();
        readInOpen.Clear();
        writtenInOpen.Clear();
    }
}
