using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Engine.Execution.Planning;

/// <summary>
/// Writes the operations of one straight run after another. Within a run it knows what the slots hold, so a value that was stored is
/// not loaded again, and nothing is computed twice.
/// </summary>
internal sealed class RunBuilder
{
    private readonly Dictionary<long, Operation> constants = [];
    private Dictionary<Application, Operation> applied = [];
    private Dictionary<Slot, Contents> contents = [];
    private Dictionary<Operation, List<Operation>> checks = [];
    private readonly Dictionary<TableDomain, bool> tableFits = [];
    private readonly List<Slot> changedMasks = [];
    private List<Operation> operations = [];

    /// <summary>The operations of the open run.</summary>
    public int Length => operations.Count;

    /// <summary>The operations of all runs so far.</summary>
    public int Total { get; private set; }

    /// <summary>Whether a mask has changed in the open run, so that what follows may be for no lane at all.</summary>
    public bool HasChangedMask => changedMasks.Count > 0;

    /// <summary>Whether every lane of one mask is known to be in another.</summary>
    public static bool IsWithin(Operation mask, Operation outer)
    {
        while (mask != outer && (mask.Function == Masks.Where || mask.Function == Masks.Without))
        {
            mask = mask.Operands[0];
        }

        return mask == outer;
    }

    /// <summary>Ends the open run. Null if it is empty.</summary>
    public StraightRun? Close()
    {
        changedMasks.ForEach(mask => Add(new(OperationKind.Count, Load(mask)) { Slot = mask }));
        var run = operations.Count > 0 ? new StraightRun(operations) : null;
        (operations, applied, contents, checks) = ([], [], [], []);
        changedMasks.Clear();
        return run;
    }

    public Operation Constant(double number) => constants.GetOrAdd(
        BitConverter.DoubleToInt64Bits(number), _ => new(OperationKind.Constant) { Number = number, IsUniform = true });

    public Operation Apply(ElementFunction function, params Operation[] operands)
    {
        if (Shortcut(function, operands) is { } known)
        {
            return known;
        }

        var isUniform = Array.TrueForAll(operands, operand => operand.IsUniform);
        return applied.GetOrAdd(
            new Application(function, operands),
            _ => Add(new(OperationKind.Apply, operands) { Function = function, IsUniform = isUniform }));
    }

    public Operation NextUniform() => Add(new(OperationKind.NextUniform));

    public Operation Sample(Sampler sampler, Operation[] arguments) => Add(new(OperationKind.Sample, arguments) { Sampler = sampler });

    public void Check(Operation subject, Domain domain, Operation mask)
    {
        var earlier = checks.GetOrAdd(subject, _ => []);
        if (IsSurelyIn(subject, domain) || earlier.Exists(check => check.Domain == domain && IsWithin(mask, check.Operands[1])))
        {
            return;
        }

        // A mask that is still as the run found it has an active lane, so the subject alone decides.
        var isUniform = subject.IsUniform && mask.Kind == OperationKind.Load;
        earlier.Add(Add(new(OperationKind.Check, subject, mask) { Domain = domain, IsUniform = isUniform }));
    }

    /// <summary>The value of a slot that holds one number.</summary>
    public Operation Load(Slot slot) => Read(slot, Constant(1));

    public void Store(Slot slot, Operation value) => Write(slot, Constant(1), value);

    public Operation Read(Slot slot, Operation position)
    {
        var element = ElementAt(slot, position);
        if (slot.Known is { } table && element is { } fixedElement)
        {
            return Constant(table.Length > 0 ? table[fixedElement] : 0);
        }

        var known = contents.GetOrAdd(slot, _ => new());
        if (known.Values.TryGetValue(position, out var value))
        {
            return value;
        }

        if (element is { } index && slot.HasRowForEachElement)
        {
            return known.Values[position] = Add(new(OperationKind.Load) { Slot = slot, Element = index, IsUniform = !slot.Varies });
        }

        // This read may see any of the stores so far.
        known.UnreadStores.Clear();
        known.HasOpenPositions = true;
        var isUniform = !slot.Varies && position.IsUniform;
        return known.Values[position] = Add(new(OperationKind.ReadAt, position) { Slot = slot, IsUniform = isUniform });
    }

    /// <summary>Notes what a slot holds at a position, in the active lanes where that position is valid.</summary>
    public void Remember(Slot slot, Operation position, Operation value)
    {
        var known = contents.GetOrAdd(slot, _ => new());
        (known.Found, known.FoundValue) = (position, value);
    }

    /// <summary>Null unless it was remembered, and the slot has not changed since.</summary>
    public Operation? Recall(Slot slot, Operation position) =>
        contents.GetValueOrDefault(slot) is { } known && known.Found == position ? known.FoundValue : null;

    public void Write(Slot slot, Operation position, Operation value)
    {
        var known = contents.GetOrAdd(slot, _ => new());
        if (known.Values.GetValueOrDefault(position) == value)
        {
            return;
        }

        known.Found = null;
        if (ElementAt(slot, position) is { } element && slot.HasRowForEachElement)
        {
            position = Constant(element + 1);
            known.ForgetOpenPositions();
            known.UnreadStores.GetValueOrDefault(position)?.IsSuperseded = true;
            var store = new Operation(OperationKind.Store, value) { Slot = slot, Element = element, IsUniform = !slot.Varies };
            known.UnreadStores[position] = Add(store);
        }
        else
        {
            known.Values.Clear();
            known.UnreadStores.Clear();
            known.HasOpenPositions = true;
            Add(new(OperationKind.WriteAt, position, value) { Slot = slot, IsUniform = !slot.Varies });
        }

        known.Values[position] = value;
        if (slot.IsMask && !changedMasks.Contains(slot))
        {
            changedMasks.Add(slot);
        }
    }

    /// <summary>Null unless the position is a constant inside the slot.</summary>
    private static int? ElementAt(Slot slot, Operation position) =>
        position is { Kind: OperationKind.Constant, Number: >= 1 } && position.Number <= slot.Length && double.IsInteger(position.Number)
            ? (int)position.Number - 1
            : null;

    /// <summary>The result, if it takes no operation.</summary>
    private Operation? Shortcut(ElementFunction function, Operation[] operands)
    {
        if (function == Arithmetic.Copy)
        {
            return operands[0];
        }

        if (function == Masks.Where && operands[1].Kind == OperationKind.Constant)
        {
            return operands[1].Number != 0 ? operands[0] : Constant(0);
        }

        if (function == Masks.Without && operands[0] == operands[1])
        {
            return Constant(0);
        }

        return function.CanFuse && Array.TrueForAll(operands, operand => operand.Kind == OperationKind.Constant)
            ? Constant(function.Apply(Array.ConvertAll(operands, operand => operand.Number)))
            : null;
    }

    private bool IsSurelyIn(Operation subject, Domain domain) => subject switch
    {
        { Kind: OperationKind.Constant } => domain.Contains(subject.Number),
        { Kind: OperationKind.ReadAt, Slot.Known: { } table } =>
            tableFits.GetOrAdd(new TableDomain(table, domain), _ => Array.TrueForAll(table, domain.Contains)),
        _ => false,
    };

    private Operation Add(Operation operation)
    {
        operations.Add(operation);
        Total++;
        return operation;
    }

    private sealed record TableDomain(double[] Table, Domain Domain);

    private sealed record Application(ElementFunction Function, Operation[] Operands)
    {
        public bool Equals(Application? other) => Function == other?.Function && Operands.SequenceEqual(other.Operands);

        public override int GetHashCode() => Function.GetHashCode() ^ (31 * Operands[0].GetHashCode()) ^ (17 * Operands[^1].GetHashCode());
    }

    /// <summary>What the open run knows of one slot, by position.</summary>
    private sealed class Contents
    {
        public Dictionary<Operation, Operation> Values { get; } = [];

        /// <summary>The stores whose memory nothing has looked at yet.</summary>
        public Dictionary<Operation, Operation> UnreadStores { get; } = [];

        /// <summary>Whether some of the positions may be any element.</summary>
        public bool HasOpenPositions { get; set; }

        public Operation? Found { get; set; }

        public Operation? FoundValue { get; set; }

        public void ForgetOpenPositions()
        {
            if (HasOpenPositions)
            {
                Values.Clear();
                HasOpenPositions = false;
            }
        }
    }
}
