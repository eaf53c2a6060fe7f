using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>
/// log x = k log 2 + 2 atanh(s), where x = 2^k (1 + f), 1 + f lies between √½ and √2, and s = f / (2 + f). The coefficients come
/// from tools/fit_coefficients.py.
/// </summary>
internal static class Logarithm
{
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const double TwoTo52 = 4503599627370496.0;
    private const ulong RootHalfBits = 0x3FE6_A09E_667F_3BCD;
    private const ulong OneBits = 0x3FF0_0000_0000_0000;

    /// <summary>2/25, 2/23, ..., 2/5: the series of 2 atanh past its cubic term.</summary>
    private static ReadOnlySpan<double> AtanhSeries =>
        [2.0 / 25, 2.0 / 23, 2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5];

    [MethodImpl(Jit.Inline)]
    public static V Log<V>(V x) where V : struct, ILanes<V> =>
        Lanes.SurelyAll((x >= SmallestNormal) & (x <= double.MaxValue)) ? LogOfOrdinary(x) : LogOfAny(x);

    /// <summary>For positive, finite x that is not subnormal, such as a uniform draw.</summary>
    [MethodImpl(Jit.Inline)]
    public static V LogOfOrdinary<V>(V x) where V : struct, ILanes<V>
    {
        var f = Split(x, out var k);
        return Assemble(f, k);
    }

    [MethodImpl(Jit.Inline)]
    public static V Log1p<V>(V x) where V : struct, ILanes<V>
    {
        var sum = x + 1;
        var lostInSum = (x - (sum - 1)) / sum;
        return Log(sum) + (lostInSum & ~Lanes.IsNaN(lostInSum));
    }

    [MethodImpl(Jit.Inline)]
    public static V Logit<V>(V p) where V : struct, ILanes<V>
    {
        // Near 1/2 the odds are near 1, and their logarithm needs their distance from it.
        var centred = V.Fma(p, 2, -1);
        return V.Select(V.Abs(centred) < 0.5, Log1p(centred / (1 - p)), Log(p / (1 - p)));
    }

    /// <summary>log x as a sum of two doubles, to about 63 bits.</summary>
    [MethodImpl(Jit.Apart)]
    public static V LogExtended<V>(V x, out V low) where V : struct, ILanes<V>
    {
        const double TwoThirdsLow = 3.700743415417188e-17;
        var f = SplitAny(x, out var k);
        var divisor = f + 2;
        var s = f / divisor;
        var sLow = V.Fma(-s, f, V.Fma(s, -2, f)) / divisor;
        var square = DoubleDouble.Product(s, s, out var squareLow);
        var cube = DoubleDouble.Product(square, s, out var cubeLow);
        var cubic = DoubleDouble.Product<V>(cube, 2.0 / 3, out var cubicLow);
        cubicLow += V.Fma(V.Fma(squareLow, s, cubeLow), 2.0 / 3, cube * TwoThirdsLow);
        var rest = V.Fma(cube * square, Polynomial.Evaluate(square, AtanhSeries), cubicLow);
        rest = V.Fma(sLow + sLow, V.Fma(square, square + 1, 1), rest);

        var mantissaLog = DoubleDouble.Sum(s + s, cubic, out var mantissaLow);
        var exponentLog = DoubleDouble.Product<V>(k, Exponential.Log2High, out var exponentLow);
        var high = DoubleDouble.Sum(exponentLog, mantissaLog, out var highLow);
        high = DoubleDouble.Sum(high, V.Fma(k, Exponential.Log2Low, exponentLow) + highLow + mantissaLow + rest, out low);
        return WithSpecialValues(x, high);
    }

    [MethodImpl(Jit.Apart)]
    private static V LogOfAny<V>(V x) where V : struct, ILanes<V>
    {
        var f = SplitAny(x, out var k);
        return WithSpecialValues(x, Assemble(f, k));
    }

    [MethodImpl(Jit.Inline)]
    private static V WithSpecialValues<V>(V x, V log) where V : struct, ILanes<V>
    {
        log = V.Select(x > 0, log, V.Select(V.Equal(x, 0), double.NegativeInfinity, double.NaN));
        return V.Select(x > double.MaxValue, x, log);
    }

    [MethodImpl(Jit.Inline)]
    private static V Assemble<V>(V f, V k) where V : struct, ILanes<V>
    {
        var s = f / (f + 2);
        var square = s * s;
        var fourth = square * square;
        var even = V.Fma(
            Polynomial.Start(fourth, 0.14799309200153565, 0.18183576100388843, 0.2857142874433332), fourth, 0.6666666666666735);
        var odd = Polynomial.Start(fourth, 0.15313731786691168, 0.22222198360113102, 0.3999999999940643);

        // 2s = f - s f, so the exact f carries most of the result.
        var correction = V.Fma(s, V.Fma(square, V.Fma(odd, square, even), -f), k * Exponential.Log2Low);
        return V.Fma(k, Exponential.Log2High, f + correction);
    }

    [MethodImpl(Jit.Inline)]
    private static V Split<V>(V x, out V k) where V : struct, ILanes<V>
    {
        var moved = V.AddBits(x, V.FromBits(OneBits - RootHalfBits));
        k = (V.ShiftRight(moved, 52) | TwoTo52) - (TwoTo52 + 1023);
        return V.AddBits(moved & V.FromBits((1UL << 52) - 1), V.FromBits(RootHalfBits)) - 1;
    }

    [MethodImpl(Jit.Inline)]
    private static V SplitAny<V>(V x, out V k) where V : struct, ILanes<V>
    {
        var subnormal = x < SmallestNormal;
        var f = Split(x * V.Select(subnormal, TwoTo52, 1), out k);
        k -= subnormal & 52;
        return f;
    }
}
