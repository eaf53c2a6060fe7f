using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

internal static unsafe class Modulus
{
    /// <summary>The remainder of x / y with the sign of y.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Floored<V>(V x, V y) where V : struct, ILanes<V>
    {
        var quotient = x / y;

        // Truncation leaves an exact remainder: it is smaller than x, and at worst one step of y too far.
        var remainder = V.Fma(-(V.Floor(V.Abs(quotient)) | Lanes.SignBit(quotient)), y, x);
        var beyondQuotient = (V.Abs(quotient) > 1e15) | (V.Abs(y) > double.MaxValue);
        if (Lanes.Any(beyondQuotient))
        {
            remainder = V.Select(beyondQuotient, Truncated(x, y), remainder);
        }

        var opposed = ((remainder < 0) & (y > 0)) | ((remainder > 0) & (y < 0));
        return remainder + (y & opposed);
    }

    [MethodImpl(Jit.Apart)]
    private static V Truncated<V>(V x, V y) where V : struct, ILanes<V>
    {
        for (var lane = 0; lane < V.Width; lane++)
        {
            ((double*)Unsafe.AsPointer(ref x))[lane] %= ((double*)Unsafe.AsPointer(ref y))[lane];
        }

        return x;
    }
}
