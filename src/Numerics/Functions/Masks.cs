using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>Functions of masks, which have all bits set in their true lanes and none in the others.</summary>
internal static class Masks
{
    /// <summary>The lanes of the mask x in which the number y is not 0.</summary>
    public static ElementFunction Where { get; } = new VectorFunction<WhereOperation>(2);

    /// <summary>The lanes of the mask x that are not in the mask y.</summary>
    public static ElementFunction Without { get; } = new VectorFunction<WithoutOperation>(2);

    /// <summary>y in the lanes of the mask x, and z in the others.</summary>
    public static ElementFunction Select { get; } = new VectorFunction<SelectOperation>(3);

    /// <summary>x, with all bits set where y is NaN. Such a lane is a NaN too.</summary>
    public static ElementFunction SpreadNaN { get; } = new VectorFunction<SpreadNaNOperation>(2);

    private struct WhereOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x & ~V.Equal(y, 0);
    }

    private struct WithoutOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x & ~y;
    }

    private struct SelectOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => V.Select(x, y, z);
    }

    private struct SpreadNaNOperation : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => x | Lanes.IsNaN(y);
    }
}
