using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>Operators and the functions that are exact or rounded once.</summary>
internal static class Arithmetic
{
    public static ElementFunction Copy { get; } = new VectorFunction<CopyOperation>(1);

    public static ElementFunction Negate { get; } = new VectorFunction<NegateOperation>(1);

    public static ElementFunction Add { get; } = new VectorFunction<AddOperation>(2);

    public static ElementFunction Subtract { get; } = new VectorFunction<SubtractOperation>(2);

    public static ElementFunction Multiply { get; } = new VectorFunction<MultiplyOperation>(2);

    public static ElementFunction Divide { get; } = new VectorFunction<DivideOperation>(2, cost: 12);

    public static ElementFunction Reciprocal { get; } = new VectorFunction<ReciprocalOperation>(1, cost: 12);

    public static ElementFunction Modulo { get; } = new VectorFunction<ModuloOperation>(2, cost: 16, hasBranches: true);

    public static ElementFunction Square { get; } = new VectorFunction<SquareOperation>(1);

    public static ElementFunction Cube { get; } = new VectorFunction<CubeOperation>(1);

    public static ElementFunction Sqrt { get; } = new VectorFunction<SqrtOperation>(1, cost: 16);

    /// <summary>x * y + z in one pass, rounded twice like the two operators.</summary>
    public static ElementFunction MultiplyAdd { get; } = new VectorFunction<MultiplyAddOperation>(3);

    /// <summary>x * y + z, rounded once.</summary>
    public static ElementFunction FusedMultiplyAdd { get; } = new VectorFunction<FusedMultiplyAddOperation>(3);

    public static ElementFunction Abs { get; } = new VectorFunction<AbsOperation>(1);

    public static ElementFunction Sign { get; } = new VectorFunction<SignOperation>(1, cost: 2);

    public static ElementFunction Floor { get; } = new VectorFunction<FloorOperation>(1);

    public static ElementFunction Ceiling { get; } = new VectorFunction<CeilingOperation>(1);

    public static ElementFunction Round { get; } = new VectorFunction<RoundOperation>(1);

    public static ElementFunction Min { get; } = new VectorFunction<MinOperation>(2, cost: 2);

    public static ElementFunction Max { get; } = new VectorFunction<MaxOperation>(2, cost: 2);

    /// <summary>x if it is less than y, and otherwise y.</summary>
    public static ElementFunction Lesser { get; } = new VectorFunction<LesserOperation>(2);

    public static ElementFunction Clamp { get; } = new VectorFunction<ClampOperation>(3, cost: 3);

    private struct CopyOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x;
    }

    private struct NegateOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => -x;
    }

    private struct AddOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x + y;
    }

    private struct SubtractOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x - y;
    }

    private struct MultiplyOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x * y;
    }

    private struct DivideOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x / y;
    }

    private struct ReciprocalOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => 1 / x;
    }

    private struct ModuloOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => Modulus.Floored(x, y);
    }

    private struct SquareOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x * x;
    }

    private struct CubeOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x * x * x;
    }

    private struct SqrtOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Sqrt(x);
    }

    private struct MultiplyAddOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => (x * y) + z;
    }

    private struct FusedMultiplyAddOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Fma(x, y, z);
    }

    private struct AbsOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Abs(x);
    }

    private struct SignOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Select(x > 0, 1, V.Select(x < 0, -1, x));
    }

    private struct FloorOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Floor(x);
    }

    private struct CeilingOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Ceiling(x);
    }

    private struct RoundOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Round(x);
    }

    private struct MinOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Min(x, y);
    }

    private struct MaxOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Max(x, y);
    }

    private struct LesserOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Select(x < y, x, y);
    }

    private struct ClampOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Min(V.Max(x, y), z);
    }
}
