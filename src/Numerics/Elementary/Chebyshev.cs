using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

internal static class Chebyshev
{
    /// <summary>Σ coefficient k times T_k(t), by Clenshaw's recurrence.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Sum(double[] coefficients, double t)
    {
        double last = 0, earlier = 0;
        for (var k = coefficients.Length - 1; k > 0; k--)
        {
            (last, earlier) = (Math.FusedMultiplyAdd(2 * t, last, coefficients[k] - earlier), last);
        }

        return Math.FusedMultiplyAdd(t, last, coefficients[0] - earlier);
    }
}
