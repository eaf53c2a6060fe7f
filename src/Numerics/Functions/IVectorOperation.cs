using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>An operation on up to three vectors; it ignores those that it does not take.</summary>
internal interface IVectorOperation
{
    static abstract V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>;
}

/// <summary>One operation of two operands applied to z and another's result, which TSecond says is its second operand.</summary>
internal struct Nested<TOuter, TInner, TSecond> : IVectorOperation
    where TOuter : struct, IVectorOperation
    where TInner : struct, IVectorOperation
    where TSecond : struct, IChoice
{
    [MethodImpl(Jit.Inline)]
    public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>
    {
        var inner = TInner.Apply(x, y, y);
        return typeof(TSecond) == typeof(Yes) ? TOuter.Apply(z, inner, inner) : TOuter.Apply(inner, z, z);
    }
}
