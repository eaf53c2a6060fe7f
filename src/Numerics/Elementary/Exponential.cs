using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>e^x = 2^k e^r with |r| at most log(2)/2. The coefficients come from tools/fit_coefficients.py.</summary>
internal static class Exponential
{
    public const double Log2High = 0.6931471805599453;
    public const double Log2Low = 2.3190468138462996e-17;

    /// <summary>Up to here the result is a normal number, so adding to its exponent field scales it.</summary>
    private const double OrdinaryLimit = 700;

    /// <summary>Beyond it the result is 0 or infinite.</summary>
    private const double Saturation = 750;

    [MethodImpl(Jit.Inline)]
    public static V Exp<V>(V x) where V : struct, ILanes<V>
    {
        if (V.ScalesAtOnce)
        {
            return ExpOfAny(x);
        }

        if (!Lanes.All(V.Abs(x) <= OrdinaryLimit))
        {
            return ExpApart(x);
        }

        var r = Reduce(x, out var shifted);
        return V.AddBits(ExpOfReduced(r), V.ShiftLeft(shifted, 52));
    }

    /// <summary>The first half of <see cref="Exp"/>, which gives r.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Split<V>(V x, out V k) where V : struct, ILanes<V>
    {
        var r = Reduce(V.Clamp(x, -Saturation, Saturation), out var shifted);
        k = shifted - Lanes.RoundingShift;
        return r;
    }

    /// <summary>The second half.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Assemble<V>(V r, V k) where V : struct, ILanes<V> => V.Scale(ExpOfReduced(r), k);

    [MethodImpl(Jit.Inline)]
    public static V Expm1<V>(V x) where V : struct, ILanes<V>
    {
        var r = Reduce(V.Clamp(x, -50, OrdinaryLimit), out var shifted);
        var scale = Lanes.PowerOfTwo(shifted - Lanes.RoundingShift);
        var result = V.Fma(scale, V.Fma(r * r, Remainder(r), r), scale - 1);
        var large = x > OrdinaryLimit;
        return Lanes.Any(large) ? V.Select(large, ExpApart(x), result) : result;
    }

    /// <summary>e^(high + low), within 0.7 ulp, so that a power that is a double comes out exactly.</summary>
    [MethodImpl(Jit.Apart)]
    public static V ExpOfSum<V>(V high, V low) where V : struct, ILanes<V>
    {
        low &= V.Abs(high) < Saturation;
        high = V.Clamp(high, -Saturation, Saturation);
        var k = V.Round(high * (1 / Log2High));
        var r = DoubleDouble.Sum(V.Fma(k, -Log2High, high), V.Fma(k, -Log2Low, low), out var rLow);
        var head = r + 1;
        var tail = V.Fma(r * r, Remainder(r), V.Fma(rLow, head, r - (head - 1)));
        return V.Scale(head + tail, k);
    }

    [MethodImpl(Jit.Inline)]
    public static V Tanh<V>(V x) where V : struct, ILanes<V>
    {
        var grown = Expm1(V.Min(V.Abs(x), 20) * 2);
        return (grown / (grown + 2)) | Lanes.SignBit(x);
    }

    [MethodImpl(Jit.Inline)]
    public static V InverseLogit<V>(V x) where V : struct, ILanes<V>
    {
        var odds = Exp(-V.Abs(x));
        return V.Select(x < 0, odds, 1) / (odds + 1);
    }

    [MethodImpl(Jit.Apart)]
    private static V ExpApart<V>(V x) where V : struct, ILanes<V> => ExpOfAny(x);

    [MethodImpl(Jit.Inline)]
    private static V ExpOfAny<V>(V x) where V : struct, ILanes<V> => Assemble(Split(x, out var k), k);

    [MethodImpl(Jit.Inline)]
    private static V Reduce<V>(V x, out V shifted) where V : struct, ILanes<V>
    {
        shifted = V.Fma(x, 1 / Log2High, Lanes.RoundingShift);
        var k = shifted - Lanes.RoundingShift;
        return V.Fma(k, -Log2Low, V.Fma(k, -Log2High, x));
    }

    [MethodImpl(Jit.Inline)]
    private static V ExpOfReduced<V>(V r) where V : struct, ILanes<V> => V.Fma(r * r, Remainder(r), r) + 1;

    /// <summary>(e^r - 1 - r) / r², as two chains, which halves the latency.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Remainder<V>(V r) where V : struct, ILanes<V>
    {
        var square = r * r;
        var odd = Polynomial.Start(square, 2.5113353586941096e-08, 2.7557231714845135e-06, 0.00019841269898558894);
        var even = Polynomial.Start(square, 2.7626337286679313e-07, 2.4801504475124657e-05, 0.0013888888932292007);
        odd = Polynomial.Continue(odd, square, 0.008333333333316794, 0.16666666666666682);
        even = Polynomial.Continue(even, square, 0.04166666666657417, 0.5000000000000006);
        return V.Fma(odd, r, even);
    }
}
