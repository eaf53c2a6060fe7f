using Ulam.Engine.Execution.Kernels;
using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Execution.Steps;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Ties the segments of straight runs, and whole-array functions, to one thread's memory.</summary>
internal sealed class OperationBinder<V>(BlockMemory memory, PackingLedger ledger, BlockRun run, Fusion fusion)
    where V : struct, ILanes<V>
{
    /// <summary>How much slower scalar code is than vector code, for each lane.</summary>
    private const int ScalarPenalty = 8;

    /// <summary>What an operation costs in a generated kernel, as a share of its cost over rows.</summary>
    private const double FusedShare = 0.5;

    private readonly KernelTarget target = new(V.Width, memory.RowStride);

    private LaneMask Active => ledger.Current.Mask;

    public RowKernel Bind(List<Operation> segment)
    {
        segment.ForEach(NoteRows);
        ledger.Spend(segment.Sum(operation => operation.Cost) * (segment.Count > 1 ? FusedShare : 1));
        var byRows = segment is [var only] ? Bind(only) : new KernelSequence([.. segment.Select(Bind)]);
        if (fusion == Fusion.Never || segment is [{ CanFuse: false } or { Kind: OperationKind.Apply or OperationKind.Store }])
        {
            return byRows;
        }

        var counted = segment.Where(operation => operation.Kind == OperationKind.Count).Select(operation => operation.Slot!);
        var step = new FusedStep(segment, target, byRows, memory[new(0, IsUniform: false)], memory[new(0, IsUniform: true)], ledger.Current)
        {
            Masks = [.. counted.Select(mask => new CountedMask(memory.MaskOf(mask), memory[mask.CountRow!.Value]))],
        };
        if (fusion == Fusion.AtOnce)
        {
            step.CompileNow();
        }

        return step;
    }

    public RowKernel Bind(ArrayNode node)
    {
        Array.ForEach(node.Slots, slot => ledger.Use(slot!));
        Array.ForEach(node.Values, NoteRows);
        var operands = Array.ConvertAll(node.Arguments, argument => new ArrayOperand(
            memory.ArrayOf(argument.Source),
            argument.Window is [var first, var rows, var columns] ? (RowOf(first), RowOf(rows), RowOf(columns)) : null));
        var result = memory.ArrayOf(node.Result);
        if (!result.IsShared && Array.TrueForAll(node.Values, bound => bound.IsUniform))
        {
            ledger.Spend(node.Cost);
            return node.Function.Bind(operands[0].Source, operands[^1].Source, result)
                ?? new ArrayStep<V>(node.Function, operands, result, memory.Scratch(V.Width), Active, run);
        }

        ledger.Spend(node.Cost * ScalarPenalty);
        var step = new ArrayStep<OneLane>(node.Function, operands, result, memory.Scratch(1), Active, run);
        return result.IsShared && result.Shape.IsScalar ? new KernelSequence([step, new Spread<V>(memory.RowOf(node.Result))]) : step;
    }

    public Row RowOf(Operation value) => memory[value.Row];

    private void NoteRows(Operation operation)
    {
        foreach (var access in operation.Accesses)
        {
            ledger.Use(access.Slot!, access.Kind is OperationKind.Load or OperationKind.Store ? access.Element : null);
        }
    }

    private RowKernel Bind(Operation operation)
    {
        var (slot, operands, result) = (operation.Slot!, Array.ConvertAll(operation.Operands, RowOf), RowOf(operation));
        return operation.Kind switch
        {
            OperationKind.Load => Apply(Arithmetic.Copy, [memory.RowOf(slot, operation.Element)], result),
            OperationKind.Store => Apply(Arithmetic.Copy, operands, memory.RowOf(slot, operation.Element)),
            OperationKind.ReadAt => new ElementRead<V>(memory.ArrayOf(slot), operands[0], result),
            OperationKind.WriteAt => new ElementWrite<V>(memory.ArrayOf(slot), operands[0], operands[1]),
            OperationKind.NextUniform => ledger.UseStreams().BindNext(result, Active),
            OperationKind.Sample => BindSample(operation, new RowCall(operands, result, Active)),
            OperationKind.Check => new Guard<V>(operands[0], operation.Domain!, operands[1], ledger.Current),
            OperationKind.Count => new LaneCount<V>(operands[0], memory.MaskOf(slot)),
            _ => Apply(operation.Function!, operands, result),
        };
    }

    private RowKernel BindSample(Operation operation, RowCall call)
    {
        memory.SamplerRows.Taken = 0;
        return operation.Sampler!.Bind<V>(ledger.UseStreams(), call, memory.SamplerRows.Take);
    }

    private RowKernel Apply(ElementFunction function, Row[] operands, Row result) => result.IsUniform
        ? new UniformStep(function.Bind<V>(new RowCall(operands, result, memory.WholeGroup)))
        : function.Bind<V>(new RowCall(operands, result, Active));
}
