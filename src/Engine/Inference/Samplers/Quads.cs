using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ulam.Numerics.Simd;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Vectors that are held four numbers at a time whatever the hardware, and padded with zeros. So a loop over one has no remainder, and
/// a sum has one order on every machine.
/// </summary>
internal static class Quads
{
    public static int CountFor(int size) => (size + 3) / 4;

    public static Quad[] New(int size) => new Quad[CountFor(size)];

    public static Quad[] Ones(int size)
    {
        var ones = New(size);
        ones.Numbers(size).Fill(1);
        return ones;
    }

    [MethodImpl(Jit.Inline)]
    public static Quad All(double number) => Vector256.Create(number);

    [MethodImpl(Jit.Inline)]
    public static Span<double> Numbers(this Quad[] vector, int size) => MemoryMarshal.Cast<Quad, double>(vector.AsSpan())[..size];

    [MethodImpl(Jit.Inline)]
    public static double Total(this Quad quad) => Vector128.Sum(quad.GetLower() + quad.GetUpper());

    /// <summary>sum + a * b, rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public static Quad Plus(this Quad sum, Quad a, Quad b) => Vector256.FusedMultiplyAdd(a, b, sum);
}
