using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>Comparisons and connectives. They give 1 or 0, and take any number but 0 as true.</summary>
internal static class Logic
{
    public static ElementFunction Less { get; } = new VectorFunction<LessOperation>(2);

    public static ElementFunction LessOrEqual { get; } = new VectorFunction<LessOrEqualOperation>(2);

    public static ElementFunction Equal { get; } = new VectorFunction<EqualOperation>(2);

    public static ElementFunction NotEqual { get; } = new VectorFunction<NotEqualOperation>(2);

    public static ElementFunction Not { get; } = new VectorFunction<NotOperation>(1);

    public static ElementFunction And { get; } = new VectorFunction<AndOperation>(2, cost: 2);

    public static ElementFunction Or { get; } = new VectorFunction<OrOperation>(2, cost: 2);

    /// <summary>x ? y : z.</summary>
    public static ElementFunction Choose { get; } = new VectorFunction<ChooseOperation>(3);

    /// <summary>Whether the function gives only 1 or 0.</summary>
    public static bool GivesTruth(ElementFunction? function) =>
        function == Less || function == LessOrEqual || function == Equal || function == NotEqual || function == Not;

    private struct LessOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => (x < y) & 1;
    }

    private struct LessOrEqualOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => (x <= y) & 1;
    }

    private struct EqualOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Equal(x, y) & 1;
    }

    private struct NotEqualOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => ~V.Equal(x, y) & 1;
    }

    private struct NotOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Equal(x, 0) & 1;
    }

    private struct AndOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => ~(V.Equal(x, 0) | V.Equal(y, 0)) & 1;
    }

    private struct OrOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => ~(V.Equal(x, 0) & V.Equal(y, 0)) & 1;
    }

    private struct ChooseOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Select(V.Equal(x, 0), z, y);
    }
}
