using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

internal static class Powers
{
    /// <summary>x^y, with the special cases of C's pow. A power that is a double, such as 10^6 or 9^0.5, is exact.</summary>
    [MethodImpl(Jit.Apart)]
    public static V Pow<V>(V x, V y) where V : struct, ILanes<V>
    {
        var magnitude = V.Abs(x);
        var log = Logarithm.LogExtended(magnitude, out var logLow);
        var exponent = DoubleDouble.Product(y, log, out var exponentLow);
        var power = Exponential.ExpOfSum(exponent, V.Fma(y, logLow, exponentLow));
        power = V.Select(V.Equal(y, 0) | V.Equal(x, 1) | (V.Equal(x, -1) & ~Lanes.IsNaN(y)), 1, power);

        var whole = V.Equal(V.Floor(y), y);
        var odd = whole & ~V.Equal(V.Floor(y * 0.5) * 2, y);
        return V.Select((x < 0) & (x >= double.MinValue) & ~whole, double.NaN, power | (Lanes.SignBit(x) & odd));
    }
}
