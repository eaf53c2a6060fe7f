using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ulam.Numerics.Simd;

/// <summary>Operations that follow from those of <see cref="ILanes{TSelf}"/>.</summary>
internal static class Lanes
{
    /// <summary>Rows hold whole groups of this many lanes, a multiple of every width.</summary>
    public const int Group = 8;

    /// <summary>Adding it rounds a number under 2^51 to a whole one, which then stands in the sum's low bits.</summary>
    public const double RoundingShift = 6755399441055744.0;

    /// <summary>The greatest double under 1.</summary>
    public const double BelowOne = 1 - (1.0 / (1L << 53));

    /// <summary>The doubles in this machine's widest vector.</summary>
    public static int HardwareWidth
    {
        get
        {
            if (Avx512DQ.IsSupported)
            {
                return 8;
            }

            if (Vector256.IsHardwareAccelerated)
            {
                return 4;
            }

            return Vector128.IsHardwareAccelerated ? 2 : 1;
        }
    }

    public static int RoundUp(int lanes) => (lanes + Group - 1) & -Group;

    [MethodImpl(Jit.Inline)]
    public static bool Any<V>(V mask) where V : struct, ILanes<V> => V.LaneBits(mask) != 0;

    [MethodImpl(Jit.Inline)]
    public static bool All<V>(V mask) where V : struct, ILanes<V> => V.LaneBits(mask) == (1u << V.Width) - 1;

    /// <summary>For a short cut to the same bits. It is false while tracing, so the long way is recorded.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool SurelyAll<V>(V mask) where V : struct, ILanes<V> =>
        typeof(V) != typeof(TracedLanes<Yes>) && typeof(V) != typeof(TracedLanes<No>) && V.LaneBits(mask) == (1u << V.Width) - 1;

    [MethodImpl(Jit.Inline)]
    public static V IsNaN<V>(V x) where V : struct, ILanes<V> => ~V.Equal(x, x);

    [MethodImpl(Jit.Inline)]
    public static V SignBit<V>(V x) where V : struct, ILanes<V> => x & V.FromBits(1UL << 63);

    /// <summary>A mask of the lanes whose lowest bit is set.</summary>
    [MethodImpl(Jit.Inline)]
    public static V IsOdd<V>(V bits) where V : struct, ILanes<V> => V.EqualBits(bits & V.FromBits(1), V.FromBits(1));

    /// <summary>2^k for a whole k from -1022 to 1023.</summary>
    [MethodImpl(Jit.Inline)]
    public static V PowerOfTwo<V>(V k) where V : struct, ILanes<V> => V.ShiftLeft(k + (RoundingShift + 1023), 52);

    /// <summary><see cref="ILanes{TSelf}.Scale"/> in two halves: the first is exact, so a subnormal is rounded once.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Scale<V>(V x, V k) where V : struct, ILanes<V>
    {
        var half = V.Floor(k * 0.5);
        return x * PowerOfTwo(half) * PowerOfTwo(k - half);
    }
}
