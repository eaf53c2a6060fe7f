using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>Horner's rule, highest power first, in pieces of fixed length so that the coefficients become constants.</summary>
internal static class Polynomial
{
    [MethodImpl(Jit.Inline)]
    public static V Start<V>(V x, double a, double b, double c) where V : struct, ILanes<V> => V.Fma(V.Fma(a, x, b), x, c);

    [MethodImpl(Jit.Inline)]
    public static V Continue<V>(V sum, V x, double a, double b) where V : struct, ILanes<V> => V.Fma(V.Fma(sum, x, a), x, b);

    [MethodImpl(Jit.Inline)]
    public static V Continue<V>(V sum, V x, double a, double b, double c) where V : struct, ILanes<V> =>
        V.Fma(V.Fma(V.Fma(sum, x, a), x, b), x, c);

    [MethodImpl(Jit.Inline)]
    public static V Continue<V>(V sum, V x, double a, double b, double c, double d) where V : struct, ILanes<V> =>
        V.Fma(V.Fma(V.Fma(V.Fma(sum, x, a), x, b), x, c), x, d);

    /// <summary>As a loop, for code off the hot path.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Evaluate<V>(V x, ReadOnlySpan<double> coefficients) where V : struct, ILanes<V>
    {
        V sum = coefficients[0];
        foreach (var coefficient in coefficients[1..])
        {
            sum = V.Fma(sum, x, coefficient);
        }

        return sum;
    }
}
