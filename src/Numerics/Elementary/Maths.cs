using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Elementary;

/// <summary>The kernels for one double. Results must use these: <see cref="Math"/> calls the platform's library, whose bits vary.</summary>
internal static class Maths
{
    /// <summary>A central difference's relative step: about the cube root of the rounding error, which balances its own.</summary>
    public const double DifferenceStep = 6e-6;

    [MethodImpl(Jit.Apart)]
    public static double Exp(double x) => Exponential.Exp<OneLane>(x).Value;

    [MethodImpl(Jit.Apart)]
    public static double Log(double x) => Logarithm.Log<OneLane>(x).Value;

    [MethodImpl(Jit.Apart)]
    public static double Log1p(double x) => Logarithm.Log1p<OneLane>(x).Value;

    [MethodImpl(Jit.Apart)]
    public static double Expm1(double x) => Exponential.Expm1<OneLane>(x).Value;

    [MethodImpl(Jit.Hot)]
    public static double Sin(double x) => Trigonometry.Sin<OneLane>(x).Value;

    [MethodImpl(Jit.Hot)]
    public static double Atan2(double y, double x) => Trigonometry.Atan2<OneLane>(y, x).Value;

    [MethodImpl(Jit.Apart)]
    public static double InverseNormal(double p) => NormalQuantile.Of<OneLane>(p).Value;
}
