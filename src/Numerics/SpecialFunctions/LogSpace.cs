using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>Sums and differences of numbers that are held as logarithms.</summary>
internal static class LogSpace
{
    [MethodImpl(Jit.Inline)]
    public static V Log1pExp<V>(V x) where V : struct, ILanes<V> => V.Max(x, 0) + Logarithm.Log1p(Exponential.Exp(-V.Abs(x)));

    /// <summary>Each form keeps its digits on one side of log ½ (Mächler 2012).</summary>
    [MethodImpl(Jit.Apart)]
    public static V Log1mExp<V>(V x) where V : struct, ILanes<V> =>
        V.Select(x > -Exponential.Log2High, Logarithm.Log(-Exponential.Expm1(x)), Logarithm.Log1p(-Exponential.Exp(x)));

    /// <summary>log(p / (1 - p)), from log p.</summary>
    [MethodImpl(Jit.Hot)]
    public static double LogOdds(double log) => log >= 0 ? double.PositiveInfinity : log - Log1mExp<OneLane>(log).Value;

    /// <summary>log p, from log(p / (1 - p)).</summary>
    [MethodImpl(Jit.Apart)]
    public static double LogProbability(double logOdds) => -Log1pExp<OneLane>(-logOdds).Value;

    /// <summary>e^x - 1 - x, without the cancellation near 0.</summary>
    [MethodImpl(Jit.Apart)]
    public static double ExpRest(double x)
    {
        if (Math.Abs(x) > 0.1)
        {
            return Maths.Expm1(x) - x;
        }

        ReadOnlySpan<double> series =
            [1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5];
        return x * x * Polynomial.Evaluate<OneLane>(x, series).Value;
    }
}
