using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>An operation on up to three vectors; it ignores those that it does not take.</summary>
internal interface IVectorOperation
{
    static abstract V Apply<V>(V x, V y, V z) where V : struct, ILanes<V>;
}
