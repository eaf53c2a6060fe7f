using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// The standard normal's CDF. For z from 0 up, (z + 4) P(Z > z) e^(z²/2) is smooth in (z - 4) / (z + 4), as in Shepherd and Laframboise
/// (1981), so one polynomial serves the whole line. The fit comes from tools/fit_coefficients.py.
/// </summary>
internal static class NormalTail
{
    /// <summary>Below this logarithm a probability is about to underflow.</summary>
    private const double LeastPlainLog = -700;

    [MethodImpl(Jit.Inline)]
    public static V Cdf<V>(V z) where V : struct, ILanes<V>
    {
        var distance = V.Min(V.Abs(z), 40);
        var square = DoubleDouble.Product(distance, distance, out var squareLow);
        var tail = V.Fma(squareLow, -0.5, 1) * Scaled(distance) * Exponential.Exp(square * -0.5);
        return V.Select(z < 0, tail, V.Select(V.Equal(z, 0), 0.5, 1 - tail));
    }

    [MethodImpl(Jit.Apart)]
    public static V LogCdf<V>(V z) where V : struct, ILanes<V>
    {
        V scaled = Scaled(V.Abs(z)), exponent = z * -0.5 * z;
        return V.Select(z < 0, Logarithm.Log(scaled) + exponent, Logarithm.Log1p(-scaled * Exponential.Exp(exponent)));
    }

    [MethodImpl(Jit.Apart)]
    public static V InverseOfLog<V>(V log) where V : struct, ILanes<V>
    {
        V z = NormalQuantile.Of(Exponential.Exp(log)), isFar = (log < LeastPlainLog) & (log >= double.MinValue);
        if (!Lanes.Any(isFar))
        {
            return z;
        }

        // Each step shrinks the error by z², which is over a thousand.
        var distance = V.Sqrt(-log) * Math.Sqrt(2);
        for (var step = 0; step < 5; step++)
        {
            distance = V.Sqrt(Logarithm.Log(Scaled(distance)) - log) * Math.Sqrt(2);
        }

        return V.Select(isFar, -distance, z);
    }

    /// <summary>P(Z > z) e^(z²/2), for z from 0 up.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Scaled<V>(V z) where V : struct, ILanes<V>
    {
        V inverse = 1 / (z + 4), t = V.Fma(inverse, -8, 1), square = t * t;
        var even = Polynomial.Start(square, -1.773740504395488e-09, 1.653604477550879e-08, -7.989850752562639e-08);
        var odd = Polynomial.Start(square, -1.2845818869939629e-09, 1.9608339140946674e-08, -1.6231917680475088e-07);
        even = Polynomial.Continue(even, square, 2.662327898883588e-07, -6.2620687669596e-07, 7.152737509308804e-07);
        odd = Polynomial.Continue(odd, square, 1.0270948807114521e-06, -5.922979827674774e-06, 3.5145644585823854e-05);
        even = Polynomial.Continue(even, square, -1.9079074883936747e-06, 0.00013334425890372837, -0.0034796923628903557);
        odd = Polynomial.Continue(odd, square, -0.0002310951507876874, 0.0016308184878823643, -0.007540188969137313);
        even = Polynomial.Continue(even, square, 0.0603965748907624, 0.38713740074221653, 0.7552851304157515);
        odd = Polynomial.Continue(odd, square, -0.1865218579595672, -0.6078966419718931);
        return V.Fma(odd, t, even) * inverse;
    }
}
