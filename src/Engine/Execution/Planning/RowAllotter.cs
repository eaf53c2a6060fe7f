using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Planning;

/// <summary>Gives rows to the slots and the constants, and then to the results of operations, each for as long as it is needed.</summary>
internal sealed class RowAllotter
{
    /// <summary>The first uniform rows are the working space of generated kernels.</summary>
    public const int KernelScratchRows = 8;

    /// <summary>The free rows. The latest is taken first, so that the same few stay in the cache.</summary>
    private readonly Stack<int> freeVarying = [];
    private readonly Stack<int> freeUniform = [];

    public int VaryingRows { get; private set; }

    public int UniformRows { get; private set; } = KernelScratchRows;

    public void Allot(Slot slot)
    {
        var rows = slot switch
        {
            { IsIndirect: true } => 1,
            { Varies: true } => slot.Length,
            _ => Lanes.RoundUp(slot.Length) / Lanes.Group,
        };
        slot.Row = New(!slot.Varies, rows);
        slot.CountRow = slot.IsMask ? New(isUniform: true, 1) : null;
    }

    public void AllotConstant(Operation constant) => constant.Row = New(isUniform: true, 1);

    /// <summary>For a load whose users read the slot's own row.</summary>
    public static void ReadInPlace(Operation operation)
    {
        if (operation is { Kind: OperationKind.Load, IsLive: true })
        {
            operation.Row = operation.Slot!.RowOf(operation.Element);
        }
    }

    /// <summary>For a scheduled run. Stores that become needless are taken out of its segments.</summary>
    public void Allot(StraightRun run)
    {
        run.Operations.ForEach(ReadInPlace);
        var order = run.Segments.SelectMany(segment => segment).ToList();
        var lastUsers = FindLastUsers(run.Segments);
        HashSet<Operation> inTemporaries = [], needless = [];
        for (var i = 0; i < order.Count; i++)
        {
            var operation = order[i];
            void Release(Operation value)
            {
                if (lastUsers.GetValueOrDefault(value, value) == operation && inTemporaries.Remove(value))
                {
                    (value.IsUniform ? freeUniform : freeVarying).Push(value.Row.Number);
                }
            }

            // A sampler reads its arguments again after it has written results, so it alone cannot work in place.
            Array.ForEach(operation.Kind == OperationKind.Sample ? [] : operation.Operands, Release);
            if (CanGoStraightToSlot(order, i, lastUsers))
            {
                var store = order[i + 1];
                (operation.Row, operation.IsKept, operation.StoredBy) = (store.Slot!.RowOf(store.Element), true, store);
                needless.Add(store);
            }
            else if (operation.HasResult)
            {
                var free = operation.IsUniform ? freeUniform : freeVarying;
                operation.Row = free.TryPop(out var number) ? new(number, operation.IsUniform) : New(operation.IsUniform, 1);
                inTemporaries.Add(operation);
            }

            Array.ForEach([.. operation.Operands, operation], Release);
        }

        run.Segments.ForEach(segment => segment.RemoveAll(needless.Contains));
        run.Segments.RemoveAll(segment => segment.Count == 0);
    }

    /// <summary>It also marks the results that are used outside their own segment.</summary>
    private static Dictionary<Operation, Operation> FindLastUsers(List<List<Operation>> segments)
    {
        Dictionary<Operation, Operation> lastUsers = [];
        foreach (var segment in segments)
        {
            HashSet<Operation> own = [.. segment];
            foreach (var user in segment)
            {
                foreach (var operand in user.Operands)
                {
                    lastUsers[operand] = user;
                    operand.IsKept |= !own.Contains(operand);
                }
            }
        }

        return lastUsers;
    }

    /// <summary>Whether the next operation stores this one's result, and the slot then holds it until its last use.</summary>
    private static bool CanGoStraightToSlot(List<Operation> order, int index, Dictionary<Operation, Operation> lastUsers)
    {
        var value = order[index];
        if (value.Kind is OperationKind.Sample or OperationKind.Load
            || order.ElementAtOrDefault(index + 1) is not { Kind: OperationKind.Store } store
            || store.Operands[0] != value
            || store.IsUniform != value.IsUniform)
        {
            return false;
        }

        for (var later = index + 1; order[later] != lastUsers[value]; later++)
        {
            var other = order[later];
            if (other != store && other.IsWrite && other.Slot == store.Slot)
            {
                return false;
            }
        }

        return true;
    }

    private RowAddress New(bool isUniform, int rows) =>
        new(isUniform ? (UniformRows += rows) - rows : (VaryingRows += rows) - rows, isUniform);
}
