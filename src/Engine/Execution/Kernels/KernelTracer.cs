using System.Numerics;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>Turns a segment's operations into terms for one vector, by running each function on lanes that record.</summary>
internal sealed class KernelTracer<TAvx512>(KernelTarget target)
    where TAvx512 : struct, IChoice
{
    private readonly Dictionary<Operation, Term> values = [];
    private readonly Dictionary<Term, Dictionary<Slot, Term>> offsets = [];
    private readonly HashSet<Term> listed = [];
    private readonly List<Term> terms = [];

    /// <summary>The lanes that have failed a check so far.</summary>
    private TracedLanes<TAvx512>? failed;

    /// <summary>The terms in the order in which they run. Some may be unused.</summary>
    public List<Term> Trace(IReadOnlyList<Operation> segment)
    {
        foreach (var operation in segment)
        {
            var term = List(Trace(operation));
            values[operation] = term;
            if (operation.HasResult && operation.IsKept)
            {
                List(new Access(AccessKind.Store, operation.Row, term));
            }
        }

        if (failed is { } lanes)
        {
            List(new Access(AccessKind.Fail, default, lanes.Term));
        }

        return terms;
    }

    private static TracedLanes<TAvx512> Outside(TracedLanes<TAvx512> x, Domain domain)
    {
        var nearest = domain.WholeOnly ? TracedLanes<TAvx512>.Floor(x) : x;
        nearest = double.IsFinite(domain.Max) ? TracedLanes<TAvx512>.MinNative(nearest, domain.Max) : nearest;
        nearest = double.IsFinite(domain.Min) ? TracedLanes<TAvx512>.MaxNative(nearest, domain.Min) : nearest;

        // Only a value in the domain comes back from the nearest one that is.
        return ~TracedLanes<TAvx512>.Equal(nearest, x);
    }

    private Term Trace(Operation operation)
    {
        var (slot, operands) = (operation.Slot!, operation.Operands);
        switch (operation.Kind)
        {
            case OperationKind.Load:
                return new Access(AccessKind.Load, slot.RowOf(operation.Element));
            case OperationKind.Store:
                return new Access(AccessKind.Store, slot.RowOf(operation.Element), ValueOf(operands[0]).Term);
            case OperationKind.ReadAt when operands[0].IsUniform:
                return new Access(AccessKind.Load, slot.RowOf(0)) { Shift = new(operands[0].Row, slot.Length) };
            case OperationKind.ReadAt
                when target.HasAvx512 && slot is { Varies: false, IsIndirect: false, Length: <= Slot.LongestCopiedTable }:
                return LookUp(slot, ValueOf(operands[0]) + (Lanes.RoundingShift - 1));
            case OperationKind.ReadAt:
                return new Access(AccessKind.Gather, slot.RowOf(0), OffsetsIn(slot, operands[0])) { IsIndirect = slot.IsIndirect };
            case OperationKind.WriteAt when operands[0].IsUniform:
                return new Access(AccessKind.Store, slot.RowOf(0), ValueOf(operands[1]).Term) { Shift = new(operands[0].Row, slot.Length) };
            case OperationKind.WriteAt:
                return new Access(AccessKind.Scatter, slot.RowOf(0), OffsetsIn(slot, operands[0]), ValueOf(operands[1]).Term);
            case OperationKind.Count:
                return new Access(AccessKind.Count, slot.CountRow!.Value, ValueOf(operands[0]).Term);
            case OperationKind.Check:
                var failing = ValueOf(operands[1]) & Outside(ValueOf(operands[0]), operation.Domain!);
                failed = failed is { } earlier ? earlier | failing : failing;
                return failed.Value.Term;
            default:
                var second = operands[Math.Min(1, operands.Length - 1)];
                return operation.Function!.Trace(ValueOf(operands[0]), ValueOf(second), ValueOf(operands[^1])).Term;
        }
    }

    private TracedLanes<TAvx512> ValueOf(Operation operand) => new(values.GetOrAdd(operand, _ => new Access(AccessKind.Load, operand.Row)));

    /// <summary>The bytes from a lane's first element to that at its position. They stay in the array, in idle lanes too.</summary>
    private Term OffsetsIn(Slot array, Operation position)
    {
        var positions = ValueOf(position);
        return offsets.GetOrAdd(positions.Term, _ => []).GetOrAdd(array, _ =>
        {
            var element = new Term(TermKind.MinWords, (positions + (Lanes.RoundingShift - 1)).Term, Term.OfBits((ulong)array.Length - 1));
            return array.Varies
                ? new Term(TermKind.MultiplyWords, element, Term.OfBits((ulong)target.RowBytes))
                : new Term(TermKind.ShiftLeft, element) { Bits = 3 };
        });
    }

    /// <summary>Picks from a short shared array in registers. The low bits of each lane are its element, counted from 0.</summary>
    private static Term LookUp(Slot array, TracedLanes<TAvx512> elements)
    {
        var rows = Lanes.RoundUp(array.Length) / Lanes.Group;
        Term Row(int number) => new Access(AccessKind.Load, array.RowOf(Math.Min(number, rows - 1)));
        Dictionary<int, Term> isInLowerHalf = [];

        // One instruction picks from two rows, and each higher bit of the element chooses between two such parts.
        Term Pick(int first, int count)
        {
            var half = count / 2;
            if (count <= 2)
            {
                return new Term(TermKind.Permute, Row(first), elements.Term, Row(first + 1));
            }

            if (first + half >= rows)
            {
                return Pick(first, half);
            }

            var bit = new Term(TermKind.And, elements.Term, Term.OfBits((ulong)half * Lanes.Group));
            var isLower = isInLowerHalf.GetOrAdd(half, _ => new Term(TermKind.EqualBits, bit, Term.OfBits(0)));
            return new Term(TermKind.Select, isLower, Pick(first, half), Pick(first + half, half));
        }

        return Pick(0, (int)BitOperations.RoundUpToPowerOf2((uint)rows));
    }

    /// <summary>Lists a term after those that it is made of.</summary>
    private Term List(Term term)
    {
        if (listed.Add(term))
        {
            Array.ForEach(term.Operands, operand => List(operand));
            terms.Add(term);
        }

        return term;
    }
}
