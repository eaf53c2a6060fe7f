using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>Logarithms of the gamma function and of binomial coefficients. The fit comes from tools/fit_coefficients.py.</summary>
internal static class GammaFunction
{
    public const double HalfLogTwoPi = 0.9189385332046728;

    /// <summary>From here on, eight terms of Stirling's series reach full precision.</summary>
    private const double StirlingStart = 10;

    private static ReadOnlySpan<double> StirlingSeries =>
        [-3617.0 / 122400, 1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12];

    private static ReadOnlySpan<double> NearTwoTop =>
    [
        6.962721988761466e-05, 0.0035414329012867255, 0.04906744993937486, 0.2826222723227167, 0.7656110172962525, 0.95136872431197,
        0.42278433509846713,
    ];

    private static ReadOnlySpan<double> NearTwoBottom =>
        [1.5024962045926515e-05, 0.001307847681953327, 0.02687229885767578, 0.21942750230283, 0.8356174894716109, 1.4875236348134435, 1.0];

    /// <summary>log |Γ(x)|.</summary>
    [MethodImpl(Jit.Apart)]
    public static V LogGamma<V>(V x) where V : struct, ILanes<V>
    {
        var negative = x < 0;
        var result = LogGammaOfPositive(V.Select(negative, 1 - x, x));
        if (Lanes.Any(negative))
        {
            var sine = V.Abs(Trigonometry.Sin((x - V.Round(x)) * Math.PI));
            result = V.Select(negative, Logarithm.Log(Math.PI / sine) - result, result);
        }

        return V.Select(V.Abs(x) > double.MaxValue, double.PositiveInfinity, result);
    }

    /// <summary>log x! less Stirling's formula for it, for x above 0.</summary>
    [MethodImpl(Jit.Apart)]
    public static V StirlingError<V>(V x) where V : struct, ILanes<V>
    {
        var small = x < StirlingStart;
        return Lanes.Any(small)
            ? V.Select(small, LogGammaOfPositive(x + 1) - V.Fma(x + 0.5, Logarithm.Log(x), HalfLogTwoPi - x), StirlingTail(x))
            : StirlingTail(x);
    }

    /// <summary>-inf for k outside 0..n. Stirling's formula is taken out first, since three values of log Γ cancel for large n.</summary>
    [MethodImpl(Jit.Apart)]
    public static V LogChoose<V>(V n, V k) where V : struct, ILanes<V>
    {
        var fewer = V.Min(k, n - k);
        var share = fewer / n;
        var result = -(((fewer + 0.5) * Logarithm.Log(share)) + ((n - fewer + 0.5) * Logarithm.Log1p(-share)));
        result += StirlingError(n) - StirlingError(fewer) - StirlingError(n - fewer) - V.Fma(Logarithm.Log(n), 0.5, HalfLogTwoPi);
        result = V.Select(fewer < 0, double.NegativeInfinity, result & ~V.Equal(fewer, 0));
        return V.Select(n < 0, double.NaN, result);
    }

    [MethodImpl(Jit.Inline)]
    private static V StirlingTail<V>(V x) where V : struct, ILanes<V>
    {
        var inverse = 1 / x;
        return inverse * Polynomial.Evaluate(inverse * inverse, StirlingSeries);
    }

    [MethodImpl(Jit.Apart)]
    private static V LogGammaOfPositive<V>(V x) where V : struct, ILanes<V>
    {
        var result = V.Fma(x - 0.5, Logarithm.Log(x) - 1, StirlingTail(x) + (HalfLogTwoPi - 0.5));
        var small = x < StirlingStart;
        if (!Lanes.Any(small))
        {
            return result;
        }

        // Γ(x + 1) = x Γ(x) carries x to 2 + t, with |t| at most 1/2.
        var nearest = V.Round(x) & small;
        var t = x - nearest;
        var factor = V.Select(nearest < 1, x * (x + 1), V.Select(nearest < 2, x, 1));
        for (var step = 2; Lanes.Any(nearest > step); step++)
        {
            factor *= V.Select(nearest > step, t + step, 1);
        }

        var logFactor = Logarithm.Log(factor);
        var nearTwo = t * Polynomial.Evaluate(t, NearTwoTop) / Polynomial.Evaluate(t, NearTwoBottom);
        return V.Select(small, nearTwo + V.Select(nearest < 2, -logFactor, logFactor), result);
    }
}
