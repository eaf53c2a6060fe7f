using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary><see cref="NormalQuantile"/> for rows: the few lanes in the tails are set aside and done together.</summary>
internal sealed unsafe class InverseNormalFunction() : ElementFunction(1, cost: 16)
{
    public static ElementFunction Instance { get; } = new InverseNormalFunction();

    public override double Apply(params ReadOnlySpan<double> arguments) => Maths.InverseNormal(arguments[0]);

    public override RowKernel Bind<V>(RowCall call) =>
        call.KeepInactive || call.Arguments[0].IsUniform ? base.Bind<V>(call) : new Kernel<V>(call.Arguments[0], call.Result);

    private sealed class Kernel<V>(Row source, Row target) : RowKernel where V : struct, ILanes<V>
    {
        private const int Batch = 512;

        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            for (var start = 0; start < lanes; start += Batch)
            {
                RunBatch(source.Data + start, target.Data + start, Math.Min(Batch, lanes - start));
            }
        }

        [MethodImpl(Jit.Apart)]
        [SkipLocalsInit]
        private static void RunBatch(double* source, double* target, int lanes)
        {
            // Which vectors have a tail lane cannot be predicted, so they are listed without a branch.
            var marked = stackalloc int[Batch + 1];
            nint markedCount = 0;
            for (nint i = 0; i < lanes; i += V.Width)
            {
                var p = V.Load(source + i);
                var central = NormalQuantile.Central(p, out var inTail);
                V.Store(target + i, V.Select(inTail, p, central));
                var tailLanes = V.LaneBits(inTail);
                marked[markedCount] = ((int)i << 8) | (int)tailLanes;
                markedCount += (nint)((tailLanes + 255) >> 8);
            }

            var tails = stackalloc double[Batch + Lanes.Group];
            var places = stackalloc int[Batch];
            nint count = 0;
            for (nint k = 0; k < markedCount; k++)
            {
                for (var tailLanes = marked[k] & 255; tailLanes != 0; tailLanes &= tailLanes - 1)
                {
                    places[count] = (marked[k] >> 8) + BitOperations.TrailingZeroCount(tailLanes);
                    tails[count] = target[places[count]];
                    count++;
                }
            }

            V.Store(tails + count, 0.001);
            for (nint k = 0; k < count; k += V.Width)
            {
                V.Store(tails + k, NormalQuantile.Tail(V.Load(tails + k)));
            }

            for (nint k = 0; k < count; k++)
            {
                target[places[k]] = tails[k];
            }
        }
    }
}
