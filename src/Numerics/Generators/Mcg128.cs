using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>
/// The multiplicative generator s' = 5^100109 s mod 2^128, whose period is 2^126. A uniform is the top 52 bits of the new state, and
/// substream i starts i times <see cref="Stride"/> steps after substream 0. The state is the bits of two words, the low one first.
/// </summary>
internal readonly unsafe struct Mcg128 : IRecurrence
{
    public const ulong MultiplierHigh = 0xF9FACB518A47D6B4;
    public const ulong MultiplierLow = 0x04428F3B90E3A795;

    /// <summary>
    /// The period over the golden ratio, which keeps any 2^63 substreams more than 2^61 steps apart. It is odd: a multiple of 2^62
    /// would give a jump A with (A - 1)^2 = 0, and so each substream's draws as twice its neighbour's less the next one's.
    /// </summary>
    public static readonly UInt128 Stride = new(0x278DDE6E5FD29F05, 0x7CE73018173B720D);

    private static readonly double[][] Jumps = SquareRepeatedly();

    public static int Words => 2;

    public static int EvenBits => 63;

    // The seed is hashed, or the draws of one seed would be a small multiple of those of another.
    public static double[] Origin(ulong seed)
    {
        var (low, high) = Philox.Block(seed, substream: 0, index: 0);
        return ToWords(new UInt128(high, (low & ~3UL) | 1));
    }

    public static double[] Jump(int bit) => Jumps[bit];

    [MethodImpl(Jit.Inline)]
    public static void Leap<V>(double* jump, double* from, double* to, nint stride) where V : struct, ILanes<V>
    {
        V low = V.Load(from), high = V.Load(from + stride);
        Multiply(ref low, ref high, ((ulong*)jump)[0], ((ulong*)jump)[1]);
        V.Store(to, low);
        V.Store(to + stride, high);
    }

    [MethodImpl(Jit.Inline)]
    public static V Step<V>(double* state, nint stride, V active) where V : struct, ILanes<V>
    {
        V low = V.Load(state), high = V.Load(state + stride);
        Multiply(ref low, ref high, MultiplierLow, MultiplierHigh);
        V.Store(state, V.Select(active, low, V.Load(state)));
        V.Store(state + stride, V.Select(active, high, V.Load(state + stride)));
        return Philox.ToUniform(V.ShiftRight(high, 12));
    }

    /// <summary>Long multiplication in digits of 32 bits, the widest that vector units multiply in full.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Multiply<V>(ref V low, ref V high, ulong byLow, ulong byHigh) where V : struct, ILanes<V>
    {
        V a0 = low, a1 = V.SwapHalves(low), a2 = high, a3 = V.SwapHalves(high), digit = V.FromBits(uint.MaxValue);
        V b0 = V.FromBits(byLow), b1 = V.FromBits(byLow >> 32), b2 = V.FromBits(byHigh), b3 = V.FromBits(byHigh >> 32);
        var units = V.MultiplyLow32(a0, b0);
        var across = V.AddBits(V.MultiplyLow32(a1, b0), V.ShiftRight(units, 32));
        var second = V.AddBits(V.MultiplyLow32(a0, b1), across & digit);
        var carry = V.AddBits(V.ShiftRight(across, 32), V.ShiftRight(second, 32));
        var third = V.AddBits(V.AddBits(V.MultiplyLow32(a0, b2), V.MultiplyLow32(a1, b1)), V.AddBits(V.MultiplyLow32(a2, b0), carry));
        var fourth = V.AddBits(
            V.AddBits(V.MultiplyLow32(a0, b3), V.MultiplyLow32(a1, b2)), V.AddBits(V.MultiplyLow32(a2, b1), V.MultiplyLow32(a3, b0)));
        low = V.Select(digit, units, V.ShiftLeft(second, 32));
        high = V.AddBits(third, V.ShiftLeft(fourth, 32));
    }

    private static double[] ToWords(UInt128 value) =>
        [BitConverter.UInt64BitsToDouble((ulong)value), BitConverter.UInt64BitsToDouble((ulong)(value >> 64))];

    private static double[][] SquareRepeatedly()
    {
        var jump = (UInt128)BigInteger.ModPow(new UInt128(MultiplierHigh, MultiplierLow), Stride, BigInteger.One << 128);
        var jumps = new double[EvenBits][];
        for (var bit = 0; bit < jumps.Length; bit++, jump *= jump)
        {
            jumps[bit] = ToWords(jump);
        }

        return jumps;
    }
}
