using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>For each element of the second argument, how many of the first, an ascending vector, lie below it.</summary>
internal sealed unsafe class CountBelow(bool countsEqual) : ArrayFunction(2)
{
    /// <summary>Up to here, comparing with every element in all lanes at once beats a binary search in each.</summary>
    private const int LongestScanned = 64;

    public static ArrayFunction Strictly { get; } = new CountBelow(countsEqual: false);

    public static ArrayFunction OrEqual { get; } = new CountBelow(countsEqual: true);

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
                for (var lane = 0; lane < V.Width; lane++)
                {
                    *call.Result.AtLane(lane).Element(e) = Search(sorted.AtLane(lane), *limits.AtLane(lane).Element(e));
                }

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

    private int Search(LaneArray sorted, double limit)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var value = *sorted.Element(middle);
            (low, high) = value < limit || (countsEqual && value == limit) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
