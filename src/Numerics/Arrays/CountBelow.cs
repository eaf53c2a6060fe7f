using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>For each element of the second argument, how many of the first, an ascending vector, lie below it.</summary>
internal sealed unsafe class CountBelow(bool countsEqual) : ArrayFunction(2)
{
    /// <summary>Up to here, comparing with every element in all lanes at once beats a binary search in each.</summary>
    public const int LongestScanned = 64;

    public static ArrayFunction Strictly { get; } = new CountBelow(countsEqual: false);

    public static ArrayFunction OrEqual { get; } = new CountBelow(countsEqual: true);

    public bool CountsEqual => countsEqual;

    public override Shape? ResultShape(Shape a, Shape b) => a.IsVector ? b : null;

    public override double Cost(Shape a, Shape b) => 3.0 * Math.Min(a.Size, LongestScanned) * b.Size;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray sorted = call.A, limits = call.B;
        for (nint e = 0; e < limits.Length; e++)
        {
            if (sorted.Length > LongestScanned)
            {
                call.Result.Set(e, Search(sorted, limits.Get<V>(e)));
                continue;
            }

            V limit = limits.Get<V>(e), count = 0;
            for (nint k = 0; k < sorted.Length; k++)
            {
                count += (countsEqual ? sorted.Get<V>(k) <= limit : sorted.Get<V>(k) < limit) & 1;
            }

            call.Result.Set(e, count);
        }
    }

    /// <summary>A binary search in all lanes at once, with no branch on the values.</summary>
    [MethodImpl(Jit.Apart)]
    [SkipLocalsInit]
    private V Search<V>(LaneArray sorted, V limit) where V : struct, ILanes<V>
    {
        var places = stackalloc long[Lanes.Group];
        var values = stackalloc double[Lanes.Group];
        V count = 0;
        for (int length = sorted.Length + 1, half; length > 1; length -= half)
        {
            half = length / 2;
            V.Store((double*)places, count + (Lanes.RoundingShift + half - 1));
            for (var lane = 0; lane < V.Width; lane++)
            {
                values[lane] = sorted.Element((int)places[lane])[sorted.IsShared ? 0 : lane];
            }

            count += (countsEqual ? V.Load(values) <= limit : V.Load(values) < limit) & half;
        }

        return count;
    }
}
