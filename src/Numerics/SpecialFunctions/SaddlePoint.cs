using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// The parts of Loader's saddle-point form (2000) of the Poisson mass, log p = -Deviance(k, mean) - LogFactorialRest(k). They stay small
/// where the terms of the textbook form cancel, and give the gamma, beta and binomial densities too.
/// </summary>
internal static class SaddlePoint
{
    /// <summary>log k! - k log k + k, for k from 0.</summary>
    private static ReadOnlySpan<double> SmallRests =>
    [
        0.0, 1.0, 1.3068528194400546, 1.4959226032237258, 1.6328763858683832, 1.7403021806115442,
        1.828694396641771, 1.9037903176782212, 1.9690705693065629, 2.0268062840554952,
    ];

    [MethodImpl(Jit.Apart)]
    public static V Deviance<V>(V count, V mean) where V : struct, ILanes<V>
    {
        // With v = (k - m) / (k + m), log(k / m) is 2 atanh v, whose first term cancels against m - k.
        V gap = count - mean, v = gap / (count + mean), square = v * v;
        var series = Polynomial.Continue(Polynomial.Start(square, 2.0 / 17, 2.0 / 15, 2.0 / 13), square, 2.0 / 11, 2.0 / 9);
        series = Polynomial.Continue(series, square, 2.0 / 7, 2.0 / 5, 2.0 / 3);
        V close = V.Fma(count * square, series, gap) * v, isClose = square < 0.01;
        if (Lanes.All(isClose))
        {
            return close;
        }

        V log = Logarithm.Log(count / mean), isExtreme = V.Abs(log) > 700;
        log = Lanes.Any(isExtreme) ? V.Select(isExtreme, LogOfRatio(count, mean), log) : log;
        return V.Select(V.Equal(count, 0) | (mean > double.MaxValue), mean, V.Select(isClose, close, V.Fma(count, log, -gap)));
    }

    [MethodImpl(Jit.Apart)]
    public static V LogFactorialRest<V>(V count) where V : struct, ILanes<V>
    {
        V log = Logarithm.Log(count), isSmall = count < 1;
        var rest = GammaFunction.StirlingError(V.Select(isSmall, 100, count)) + V.Fma(log, 0.5, GammaFunction.HalfLogTwoPi);
        return Lanes.Any(isSmall)
            ? V.Select(isSmall, (GammaFunction.LogGamma(count + 1) + V.Fma(-count, log, count)) & ~V.Equal(count, 0), rest)
            : rest;
    }

    /// <summary>Quicker, for samplers: right to 2e-14 for a whole count from 0 up.</summary>
    [MethodImpl(Jit.Apart)]
    public static V LogFactorialRestOfWhole<V>(V count) where V : struct, ILanes<V>
    {
        V large = V.Max(count, SmallRests.Length), inverse = 1 / large, square = inverse * inverse;
        var series = Polynomial.Continue(Polynomial.Start(square, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260), square, -1.0 / 360, 1.0 / 12);
        var rest = V.Fma(series, inverse, V.Fma(Logarithm.Log(large), 0.5, GammaFunction.HalfLogTwoPi));
        for (var k = Lanes.Any(count < large) ? 0 : SmallRests.Length; k < SmallRests.Length; k++)
        {
            rest = V.Select(V.Equal(count, k), SmallRests[k], rest);
        }

        return rest;
    }

    [MethodImpl(Jit.Hot)]
    public static double Deviance(double count, double mean) => Deviance<OneLane>(count, mean).Value;

    [MethodImpl(Jit.Hot)]
    public static double LogFactorialRest(double count) => LogFactorialRest<OneLane>(count).Value;

    /// <summary>log(mean^count e^-mean / count!), for any count from 0 up.</summary>
    public static double LogPoisson(double count, double mean) => -Deviance(count, mean) - LogFactorialRest(count);

    [MethodImpl(Jit.Apart)]
    private static V LogOfRatio<V>(V a, V b) where V : struct, ILanes<V> => Logarithm.Log(a) - Logarithm.Log(b);
}
