using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>Runs an array function, or its adjoint.</summary>
internal sealed unsafe class ArrayRoutine : Routine
{
    private const int Result = 8, Seed = 9, Cells = 10;

    private readonly Machine machine;
    private readonly Node node;
    private readonly ArrayDetail detail;
    private readonly nint[] operands;

    /// <summary>For each argument, room for a copy of its window and for the derivative by it.</summary>
    private readonly (nint Copy, nint Derivative)[] buffers = new (nint, nint)[2];
    private readonly LaneArray scratch;

    public ArrayRoutine(Machine machine, Node node)
    {
        (this.machine, this.node, detail) = (machine, node, (ArrayDetail)node.Detail!);
        operands = Array.ConvertAll(node.Operands, operand => (nint)machine.AddressOf(operand));
        nint Allocate(bool isNeeded, int length) => isNeeded ? (nint)machine.Arena.Allocate(length) : 0;
        buffers[0] = (Allocate(detail.IsWindowA, detail.A.Size), Allocate(IsAdjoint, detail.A.Size));
        buffers[1] = (Allocate(detail.IsWindowB, detail.B.Size), Allocate(IsAdjoint, detail.B.Size));
        var length = IsAdjoint
            ? ArrayAdjoints.ScratchLength(detail.Function, detail.A, detail.B, detail.Result)
            : detail.Function.ScratchLength(detail.A, detail.B);
        scratch = new LaneArray(Allocate(length > 0, length), 1, Shape.Vector(length));
    }

    private bool IsAdjoint => node.Operation == Operation.ArrayAdjoint;

    private bool PairsElements => detail.Function is { IsReduction: true } and not SampleQuantile;

    [MethodImpl(Jit.Hot)]
    public override bool Run()
    {
        if (Argument(0, detail.A) is not { } a || Argument(1, detail.B) is not { } b || (PairsElements && a.Length != b.Length))
        {
            return false;
        }

        var result = new LaneArray(IsAdjoint ? operands[Result] : (nint)(machine.Memory + node.Address), 1, detail.Result);
        var call = new ArrayCall(a, b, result, scratch, machine.Cancellation);
        var seed = IsAdjoint ? new Span<double>((double*)operands[Seed], result.Length) : [];
        if (!IsAdjoint)
        {
            detail.Function.Apply<OneLane>(call);
        }
        else if (seed.ContainsAnyExcept(0))
        {
            Span<double> byA = new((double*)buffers[0].Derivative, a.Length), byB = new((double*)buffers[1].Derivative, b.Length);
            byA.Clear();
            byB.Clear();
            ArrayAdjoints.Apply(detail.Function, call, seed, byA, byB);
            Collect(0, byA);
            Collect(1, detail.Function.Arity == 2 ? byB : []);
        }

        return true;
    }

    /// <summary>Null if its window does not lie inside it.</summary>
    [MethodImpl(Jit.Inline)]
    private LaneArray? Argument(int argument, Shape shape) =>
        buffers[argument].Copy == 0 ? new LaneArray(operands[argument], 1, shape) : Copy(argument);

    private LaneArray? Copy(int argument)
    {
        if (ArrayWindow.Read(machine, node, argument) is not { } window)
        {
            return null;
        }

        for (var k = 0; k < window.Count; k++)
        {
            ((double*)buffers[argument].Copy)[k] = ((double*)operands[argument])[window[k]];
        }

        return new LaneArray(buffers[argument].Copy, 1, Shape.Vector(window.Count));
    }

    [MethodImpl(Jit.Hot)]
    private void Collect(int argument, Span<double> derivative)
    {
        var cell = (double*)operands[Cells + argument];
        derivative = node.Operands[Cells + argument].Node is null ? [] : derivative;
        if (buffers[argument].Copy == 0)
        {
            Vectors.AddScaled(new(cell, derivative.Length), 1, derivative);
            return;
        }

        var window = ArrayWindow.Read(machine, node, argument)!.Value;
        for (var k = 0; k < derivative.Length; k++)
        {
            cell[window[k]] += derivative[k];
        }
    }
}

/// <summary>The rectangle of an argument that an array function sees at the moment.</summary>
internal readonly record struct ArrayWindow(int First, int Columns, int Stride, int Count)
{
    /// <summary>The place in the whole array of the window's element.</summary>
    public int this[int element] => First + (element / Columns * Stride) + (element % Columns);

    /// <summary>Null unless it lies inside the array.</summary>
    public static ArrayWindow? Read(Machine machine, Node node, int argument)
    {
        var shape = argument == 0 ? ((ArrayDetail)node.Detail!).A : ((ArrayDetail)node.Detail!).B;
        var bounds = node.Operands.AsSpan(2 + (3 * argument));
        double first = machine.Read(bounds[0]), rows = machine.Read(bounds[1]), columns = machine.Read(bounds[2]);
        if (rows * columns == 0)
        {
            return default(ArrayWindow);
        }

        var isInside = first >= 1 && rows >= 1 && columns >= 1 && columns <= shape.Columns
            && first + ((rows - 1) * shape.Columns) + columns - 1 <= shape.Size;
        return isInside ? new ArrayWindow((int)first - 1, (int)columns, shape.Columns, (int)rows * (int)columns) : null;
    }
}
