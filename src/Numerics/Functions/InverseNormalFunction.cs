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
        call.Arguments[0].IsUniform ? base.Bind<V>(call) : new Kernel<V>(call.Arguments[0], call.Result);

    private sealed class Kernel<V>(Row source, Row target) : RowKernel where V : struct, ILanes<V>
    {
        private const int Batch = 1024;

        [MethodImpl(Jit.Hot)]
        [SkipLocalsInit]
        public override void Run(int lanes)
        {
            var tails = stackalloc double[Batch + (2 * Lanes.Group)];
            var marks = stackalloc int[Batch + 1];
            var places = stackalloc int[Batch];
            tails = (double*)(((nint)tails + 63) & -64);
            for (var start = 0; start < lanes; start += Batch)
            {
                var marked = Centres(source.Data + start, target.Data + start, Math.Min(Batch, lanes - start), tails, marks);
                Tails(target.Data + start, marked, tails, marks, places);
            }
        }

        /// <summary>Which vectors have a tail lane cannot be predicted, so they are set aside without a branch, and counted.</summary>
        [MethodImpl(Jit.Apart)]
        private static nint Centres(double* source, double* target, nint lanes, double* tails, int* marks)
        {
            // Each division comes a turn late, when it has nothing to wait for. The first lands where the tails will overwrite it.
            nint marked = 0;
            V top = 1, bottom = 1;
            var previous = tails;
            for (nint i = 0; i < lanes; i += V.Width)
            {
                var p = V.Load(source + i);
                V.Store(previous, top / bottom);
                previous = target + i;
                top = NormalQuantile.CentralFraction(p, out var pastEdge, out bottom);
                V.Store(tails + (marked * V.Width), p);
                var tailLanes = V.LaneBits(pastEdge) ^ ((1u << V.Width) - 1);
                marks[marked] = ((int)i << 8) | (int)tailLanes;
                marked += (nint)((tailLanes + 255) >> 8);
            }

            V.Store(previous, top / bottom);
            return marked;
        }

        [MethodImpl(Jit.Apart)]
        private static void Tails(double* target, nint marked, double* tails, int* marks, int* places)
        {
            nint count = 0;
            for (nint k = 0; k < marked; k++)
            {
                for (var tailLanes = marks[k] & 255; tailLanes != 0; tailLanes &= tailLanes - 1, count++)
                {
                    var lane = BitOperations.TrailingZeroCount(tailLanes);
                    places[count] = (marks[k] >> 8) + lane;
                    tails[count] = tails[(k * V.Width) + lane];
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
