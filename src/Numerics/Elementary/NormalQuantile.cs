using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>
/// The standard normal's inverse CDF, within 8 ulp down to the smallest double. It has the form of Wichura's AS 241, with a longer
/// central fit (tools/fit_coefficients.py): the added terms hide behind the division, and 1.3% of draws reach the tail instead of 15%.
/// </summary>
internal static class NormalQuantile
{
    private const double CentralEdge = 499.0 / 2048;

    [MethodImpl(Jit.Inline)]
    public static V Of<V>(V p) where V : struct, ILanes<V>
    {
        var central = Central(p, out var pastEdge);
        return Lanes.All(pastEdge < 0) ? central : V.Select(pastEdge < 0, central, Tail(p));
    }

    /// <summary>Right in the lanes where <paramref name="r"/> is negative.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Central<V>(V p, out V r) where V : struct, ILanes<V> => CentralFraction(p, out r, out var bottom) / bottom;

    /// <summary>The top of <see cref="Central"/>, before the division.</summary>
    [MethodImpl(Jit.Inline)]
    public static V CentralFraction<V>(V p, out V r, out V bottom) where V : struct, ILanes<V>
    {
        var q = p - 0.5;
        r = V.Fma(q, q, -CentralEdge);
        var top = Polynomial.Start(r, -1266011140567.4304, -29015540987713.082, 180035046419668.0);
        bottom = Polynomial.Start(r, -42105062076873.21, 127868995352038.78, -109435559839304.11);
        top = Polynomial.Continue(top, r, -218157061143802.5, 95726822595335.28, -18932208840458.58);
        bottom = Polynomial.Continue(bottom, r, 38160043603747.83, -6375752887989.705, 558972193929.1823);
        top = Polynomial.Continue(top, r, 1890716611598.9927, -101967886238.11478, 3086933521.316813);
        bottom = Polynomial.Continue(bottom, r, -27182203100.595535, 756863373.3226529, -12176635.359084126);
        top = Polynomial.Continue(top, r, -53182786.58393321, 511739.71272790595, -2540.968928037365, 5.0443045409242);
        bottom = Polynomial.Continue(bottom, r, 110715.27255371865, -524.3112503007236, 1.0);
        return q * top;
    }

    /// <summary>For p within 0.0079 of 0 or 1.</summary>
    [MethodImpl(Jit.Apart)]
    public static V Tail<V>(V p) where V : struct, ILanes<V>
    {
        var mass = V.Min(p, 1 - p);
        return V.Select(V.Equal(mass, 0), double.PositiveInfinity, UpperTail(Logarithm.Log(mass))) | Lanes.SignBit(p - 0.5);
    }

    /// <summary>The z with log P(Z > z) given, from -745 to -4.84.</summary>
    [MethodImpl(Jit.Inline)]
    public static V UpperTail<V>(V logMass) where V : struct, ILanes<V>
    {
        var t = V.Sqrt(-logMass) - 2.2;
        var top = Polynomial.Start(t, 2.5553898122861383e-10, 6.510642420215114e-08, 5.223116088438533e-06);
        var bottom = Polynomial.Start(t, 1.8069316524585044e-10, 4.563986773396739e-08, 3.5935831637755914e-06);
        top = Polynomial.Continue(top, t, 0.0001887786516798893, 0.003627711350165862, 0.040846188833844124);
        bottom = Polynomial.Continue(bottom, t, 0.00012571922114772269, 0.0022976693609304375, 0.02409319188179687);
        top = Polynomial.Continue(top, t, 0.28556281966172936, 1.273645025911301, 3.613531079837253);
        bottom = Polynomial.Continue(bottom, t, 0.15293499973682775, 0.5983206097574291, 1.4091640917013306);
        top = Polynomial.Continue(top, t, 6.270902443499207, 6.014309571361493, 2.413177682583631);
        return top / Polynomial.Continue(bottom, t, 1.8277564915331441, 1.0);
    }
}
