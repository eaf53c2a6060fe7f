using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>Ascending order by Batcher's merge exchange, whose comparisons are the same in every lane. One NaN makes all NaN.</summary>
internal sealed class Sort() : ArrayFunction(1)
{
    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix ? null : a;

    public override int ScratchLength(Shape a, Shape b) => a.Size;

    public override double Cost(Shape a, Shape b) => CostFor(a.Size);

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call) => IntoScratch<V>(call).CopyTo<V>(call.Result);

    public static double CostFor(int length) => (double)length * BitOperations.Log2((uint)length) * BitOperations.Log2((uint)length);

    /// <summary>The first argument, sorted in the scratch space, which lies closer together than a block's rows.</summary>
    [MethodImpl(Jit.Apart)]
    public static LaneArray IntoScratch<V>(in ArrayCall call) where V : struct, ILanes<V>
    {
        var length = call.A.Length;
        var sorted = call.Scratch.Part(0, Shape.Vector(length));
        call.A.CopyTo<V>(sorted);

        // Knuth's Algorithm 5.2.2M.
        var top = (int)BitOperations.RoundUpToPowerOf2((uint)length) / 2;
        for (var p = top; p > 0; p /= 2)
        {
            for (int q = top * 2, r = 0, distance = p; distance > 0; q /= 2, r = p, distance = q - p)
            {
                call.Cancellation.ThrowIfCancellationRequested();
                for (var i = r; i < length - distance; i = ((i | p) + 1) & ~p | r)
                {
                    V low = sorted.Get<V>(i), high = sorted.Get<V>(i + distance);
                    sorted.Set(i, V.Min(low, high));
                    sorted.Set(i + distance, V.Max(low, high));
                }
            }
        }

        return sorted;
    }
}
