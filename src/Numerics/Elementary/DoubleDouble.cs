using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>Sums and products together with their rounding errors (Knuth; Dekker).</summary>
internal static class DoubleDouble
{
    [MethodImpl(Jit.Inline)]
    public static V Sum<V>(V a, V b, out V error) where V : struct, ILanes<V>
    {
        var sum = a + b;
        var fromB = sum - a;
        error = (a - (sum - fromB)) + (b - fromB);
        return sum;
    }

    [MethodImpl(Jit.Inline)]
    public static V Product<V>(V a, V b, out V error) where V : struct, ILanes<V>
    {
        var product = a * b;
        error = V.Fma(a, b, -product);
        return product;
    }
}
