using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ulam.Numerics.Simd;

/// <summary>Loops over whole groups of lanes.</summary>
internal static unsafe class Rows
{
    [MethodImpl(Jit.Inline)]
    public static void Copy<V>(double* source, double* target, nint lanes) where V : struct, ILanes<V>
    {
        for (nint i = 0; i < lanes; i += V.Width)
        {
            V.Store(target + i, V.Load(source + i));
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Fill<V>(double* target, V value, nint lanes) where V : struct, ILanes<V>
    {
        for (nint i = 0; i < lanes; i += V.Width)
        {
            V.Store(target + i, value);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static int CountSet<V>(V mask) where V : struct, ILanes<V> => BitOperations.PopCount(V.LaneBits(mask));
}
