using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>Circular functions and their inverses. The coefficients come from tools/fit_coefficients.py.</summary>
internal static unsafe class Trigonometry
{
    private const double HalfPi = 1.5707963267948966;
    private const double HalfPiLow = 6.123233995736766e-17;
    private const double HalfPiLowest = -1.4973849048591698e-33;

    /// <summary>Up to here three doubles hold enough of π/2 to reduce an angle.</summary>
    private const double OrdinaryLimit = 1e12;

    private const int TwoOverPiBits = 1216;

    private static readonly BigInteger ScaledTwoOverPi = BigInteger.Parse(
        "0A2F9836E4E441529FC2757D1F534DDC0DB6295993C439041FE5163ABDEBBC561B7246E3A424DD2E006492EEA09D1921CFE1D"
        + "EB1CB129A73EE88235F52EBB4484E99C7026B45F7E413991D639835339F49C845F8BBDF9283B1FF897FFDE05980FEF2F118B"
        + "5A0A6D1F6D367ECF27CB09B74F463F669E5FEA2D7527BAC7EBE5F17B3D0739F78A5292EA6BFB5FB11F8D5D0856033046FC7B6BAB",
        NumberStyles.HexNumber,
        CultureInfo.InvariantCulture);

    [MethodImpl(Jit.Inline)]
    public static V Sin<V>(V x) where V : struct, ILanes<V>
    {
        var r = Reduce(x, out var quadrant);
        return SinInQuadrant(r, quadrant);
    }

    [MethodImpl(Jit.Inline)]
    public static V Cos<V>(V x) where V : struct, ILanes<V>
    {
        var r = Reduce(x, out var quadrant);
        return SinInQuadrant(r, V.AddBits(quadrant, V.FromBits(1)));
    }

    [MethodImpl(Jit.Apart)]
    public static V Tan<V>(V x) where V : struct, ILanes<V>
    {
        var r = Reduce(x, out var quadrant);
        V sin = SinOfReduced(r), cos = CosOfReduced(r), odd = Lanes.IsOdd(quadrant);
        return V.Select(odd, -cos, sin) / V.Select(odd, sin, cos);
    }

    [MethodImpl(Jit.Inline)]
    public static V Asin<V>(V x) where V : struct, ILanes<V> => Atan2(x, V.Sqrt(V.Fma(-x, x, 1)));

    [MethodImpl(Jit.Inline)]
    public static V Acos<V>(V x) where V : struct, ILanes<V> => Atan2(V.Sqrt(V.Fma(-x, x, 1)), x);

    [MethodImpl(Jit.Apart)]
    public static V Atan2<V>(V y, V x) where V : struct, ILanes<V>
    {
        V small = V.Min(V.Abs(x), V.Abs(y)), large = V.Max(V.Abs(x), V.Abs(y));
        var ratio = V.Select(V.Equal(small, large), (small > 0) & 1, small / large);
        var pastEighth = ratio > 0.41421356237309503;
        var t = V.Select(pastEighth, (ratio - 1) / (ratio + 1), ratio);
        var square = t * t;
        var series = Polynomial.Start(square, -0.017909590578930365, 0.038066839476099644, -0.050393975412151945);
        series = Polynomial.Continue(series, square, 0.05847910286731663, -0.06663106918145978, 0.0769206045741453, -0.09090897770118657);
        series = Polynomial.Continue(series, square, 0.11111110783812692, -0.14285714280200956, 0.19999999999953588, -0.333333333333332);

        var angle = (pastEighth & (HalfPi / 2)) + (t + V.Fma(t * square, series, pastEighth & (HalfPiLow / 2)));
        angle = V.Select(V.Abs(y) > V.Abs(x), HalfPi - (angle - HalfPiLow), angle);
        angle = V.Select((Lanes.SignBit(x) | 1) < 0, (2 * HalfPi) - (angle - (2 * HalfPiLow)), angle);
        return angle | Lanes.SignBit(y);
    }

    [MethodImpl(Jit.Inline)]
    private static V SinInQuadrant<V>(V r, V quadrant) where V : struct, ILanes<V> =>
        V.Select(Lanes.IsOdd(quadrant), CosOfReduced(r), SinOfReduced(r)) ^ Lanes.SignBit(V.ShiftLeft(quadrant, 62));

    [MethodImpl(Jit.Inline)]
    private static V SinOfReduced<V>(V r) where V : struct, ILanes<V>
    {
        var square = r * r;
        var series = Polynomial.Start(square, 1.5896512291390738e-10, -2.5050753401327438e-08, 2.7557313662991252e-06);
        return V.Fma(
            r * square, Polynomial.Continue(series, square, -0.0001984126982972766, 0.008333333333322316, -0.16666666666666632), r);
    }

    [MethodImpl(Jit.Inline)]
    private static V CosOfReduced<V>(V r) where V : struct, ILanes<V>
    {
        var square = r * r;
        var series = Polynomial.Start(square, -1.1359567293918073e-11, 2.08757216373898e-09, -2.7557314339256244e-07);
        series = Polynomial.Continue(series, square, 2.480158728943113e-05, -0.0013888888888874027, 0.0416666666666666);
        return Polynomial.Continue(series, square, -0.5, 1);
    }

    /// <summary>x less the nearest multiple of π/2; that multiple stands in the low bits of <paramref name="quadrant"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Reduce<V>(V x, out V quadrant) where V : struct, ILanes<V>
    {
        quadrant = V.Fma(x, 1 / HalfPi, Lanes.RoundingShift);
        var k = quadrant - Lanes.RoundingShift;
        var r = V.Fma(k, -HalfPiLowest, V.Fma(k, -HalfPiLow, V.Fma(k, -HalfPi, x)));
        if (Lanes.Any(V.Abs(x) > OrdinaryLimit))
        {
            (r, quadrant) = ReduceHugeLanes(x, r, quadrant);
        }

        return r;
    }

    /// <summary>Payne and Hanek's idea, in exact integers.</summary>
    [MethodImpl(Jit.Apart)]
    private static (V Reduced, V Quadrant) ReduceHugeLanes<V>(V x, V r, V quadrant) where V : struct, ILanes<V>
    {
        for (var lane = 0; lane < V.Width; lane++)
        {
            var angle = ((double*)Unsafe.AsPointer(ref x))[lane];
            if (Math.Abs(angle) > OrdinaryLimit && double.IsFinite(angle))
            {
                var exponent = Math.ILogB(angle) - 52;
                var turns = ((long)Math.ScaleB(angle, -exponent) * ScaledTwoOverPi) >> (TwoOverPiBits - exponent - 128);
                var nearest = (turns + (BigInteger.One << 127)) >> 128;
                ((double*)Unsafe.AsPointer(ref r))[lane] = Math.ScaleB((double)(turns - (nearest << 128)), -128) * HalfPi;
                ((long*)Unsafe.AsPointer(ref quadrant))[lane] = (long)(nearest & 3);
            }
        }

        return (r, quadrant);
    }
}
