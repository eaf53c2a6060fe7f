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
    public static unsafe LaneArray IntoScratch<V>(in ArrayCall call) where V : struct, ILanes<V>
    {
        var length = call.A.Length;
        var sorted = call.Scratch.Part(0, Shape.Vector(length));
        var data = sorted.Element(0);
        nint stride = sorted.Stride;

        // The hardware's own min and max agree on all but NaN, which is set aside, and -0, which adding 0 turns into 0.
        V isNumber = V.Equal(0, 0);
        for (nint e = 0; e < length; e++)
        {
            var value = call.A.Get<V>(e) + 0;
            isNumber &= V.Equal(value, value);
            V.Store(data + (e * stride), value);
        }

        // Knuth's Algorithm 5.2.2M.
        var top = (int)BitOperations.RoundUpToPowerOf2((uint)length) / 2;
        for (var p = top; p > 0; p /= 2)
        {
            for (int q = top * 2, r = 0, distance = p; distance > 0; q /= 2, r = p, distance = q - p)
            {
                call.Cancellation.ThrowIfCancellationRequested();
                for (var i = r; i < length - distance; i = ((i | p) + 1) & ~p | r)
                {
                    double* first = data + (i * stride), second = first + (distance * stride);
                    V low = V.Load(first), high = V.Load(second);
                    V.Store(first, V.MinNative(low, high));
                    V.Store(second, V.MaxNative(low, high));
                }
            }
        }

        for (nint e = 0; e < length && Lanes.Any(~isNumber); e++)
        {
            sorted.Set(e, V.Select(isNumber, sorted.Get<V>(e), double.NaN));
        }

        return sorted;
    }
}
