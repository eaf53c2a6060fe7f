using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Sampling;

/// <summary>One try at a draw from two uniforms, for a law of one or two arguments; 1 must be valid for both.</summary>
internal interface IAttempt
{
    /// <summary>What <see cref="Try"/> gives, in the lanes where a cheap test shows it; NaN in the others.</summary>
    static abstract V Squeeze<V>(V u, V v, V first, V last) where V : struct, ILanes<V>;

    /// <summary>NaN in the lanes that must try again.</summary>
    static abstract V Try<V>(V u, V v, V first, V last) where V : struct, ILanes<V>;
}

/// <summary>
/// Tries until it succeeds. In a block all lanes take the squeeze, and those it leaves open are brought together, so that the full
/// test and the retries fill whole vectors too.
/// </summary>
internal sealed unsafe class RejectionSampler<TAttempt>(int cost) : Sampler(cost)
    where TAttempt : struct, IAttempt
{
    /// <summary>A uniform for one lane costs about as much as those for this many in a row.</summary>
    private const int ScalarPenalty = 12;

    [MethodImpl(Jit.Hot)]
    public override double Draw(UniformStream stream, ReadOnlySpan<double> arguments)
    {
        double u = stream.Next(), v = stream.Next(), value = TAttempt.Squeeze<OneLane>(u, v, arguments[0], arguments[^1]).Value;
        value = double.IsNaN(value) ? TAttempt.Try<OneLane>(u, v, arguments[0], arguments[^1]).Value : value;
        while (double.IsNaN(value))
        {
            value = TAttempt.Try<OneLane>(stream.Next(), stream.Next(), arguments[0], arguments[^1]).Value;
        }

        return value;
    }

    public override RowKernel Bind<V>(LaneStreams streams, RowCall call, Func<Row> takeRow) => new Kernel<V>(streams, call, takeRow);

    private sealed class Kernel<V> : RowKernel where V : struct, ILanes<V>
    {
        private readonly LaneStreams streams;
        private readonly RowCall call;
        private readonly LaneMask pending;
        private readonly Row u;
        private readonly Row v;
        private readonly Row first;
        private readonly Row last;
        private readonly int* places;
        private readonly RowKernel firstUniforms;
        private readonly RowKernel laterUniforms;

        public Kernel(LaneStreams streams, RowCall call, Func<Row> takeRow)
        {
            (this.streams, this.call, pending, u, v) = (streams, call, new LaneMask(takeRow()), takeRow(), takeRow());
            Row RowFor(Row argument) => argument.IsUniform ? argument : takeRow();
            first = RowFor(call.Arguments[0]);
            last = call.Arguments.Length == 1 ? first : RowFor(call.Arguments[1]);
            places = (int*)takeRow().Data;
            firstUniforms = new KernelSequence([streams.BindNext(u, call.Active), streams.BindNext(v, call.Active)]);
            laterUniforms = new KernelSequence([streams.BindNext(u, pending), streams.BindNext(v, pending)]);
        }

        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            firstUniforms.Run(lanes);
            var count = SqueezeAll(lanes);
            PackUniforms(count);
            while (count > 0)
            {
                count = TryListed(count);
                if (count > 0)
                {
                    DrawForListed(count, lanes);
                }
            }
        }

        /// <summary>Lists the lanes that are left open, and gives their number.</summary>
        [MethodImpl(Jit.Hot)]
        private int SqueezeAll(int lanes)
        {
            Row a = call.Arguments[0], b = call.Arguments[^1];
            double* result = call.Result.Data, active = call.Active.Bits;
            for (nint i = 0; i < lanes; i += V.Width)
            {
                var drawing = V.Load(active + i);
                V x = V.Select(drawing, a.Load<V>(i), 1), y = V.Select(drawing, b.Load<V>(i), 1);
                V.Store(result + i, drawing & TAttempt.Squeeze(u.Load<V>(i), v.Load<V>(i), x, y));
            }

            var count = 0;
            for (var start = 0; start < lanes; start += 64)
            {
                ulong failed = 0;
                for (int i = 0, end = Math.Min(64, lanes - start); i < end; i += V.Width)
                {
                    failed |= (ulong)V.LaneBits(Lanes.IsNaN(V.Load(result + start + i))) << i;
                }

                for (; failed != 0; failed &= failed - 1)
                {
                    places[count++] = start + BitOperations.TrailingZeroCount(failed);
                }
            }

            return count;
        }

        /// <summary>Puts new uniforms for the listed lanes at the start of their rows.</summary>
        [MethodImpl(Jit.Hot)]
        private void DrawForListed(int count, int lanes)
        {
            if (count * ScalarPenalty > lanes)
            {
                for (nint i = 0; i < lanes; i += V.Width)
                {
                    V.Store(pending.Bits + i, Lanes.IsNaN(call.Result.Load<V>(i)));
                }

                pending.Count = count;
                laterUniforms.Run(lanes);
                PackUniforms(count);
                return;
            }

            for (var k = 0; k < count; k++)
            {
                streams.Lane = places[k];
                (u.Data[k], v.Data[k]) = (streams.Next(), streams.Next());
            }
        }

        [MethodImpl(Jit.Hot)]
        private void PackUniforms(int count)
        {
            double* us = u.Data, vs = v.Data;
            var lanes = places;
            for (nint k = 0; k < count; k++)
            {
                (us[k], vs[k]) = (us[lanes[k]], vs[lanes[k]]);
            }
        }

        [MethodImpl(Jit.Inline)]
        private void Gather(Row source, Row target, int count)
        {
            for (int k = 0, end = source.IsUniform ? 0 : Lanes.RoundUp(count); k < end; k++)
            {
                target.Data[k] = source.Data[places[Math.Min(k, count - 1)]];
            }
        }

        [MethodImpl(Jit.Hot)]
        private int TryListed(int count)
        {
            Gather(call.Arguments[0], first, count);
            if (call.Arguments.Length > 1)
            {
                Gather(call.Arguments[1], last, count);
            }

            // The mask is free until the next uniforms are drawn.
            var outcomes = pending.Bits;
            for (nint i = 0; i < count; i += V.Width)
            {
                V.Store(outcomes + i, TAttempt.Try(u.Load<V>(i), v.Load<V>(i), first.Load<V>(i), last.Load<V>(i)));
            }

            var left = 0;
            var result = call.Result.Data;
            for (int* lanes = places, end = lanes + count; lanes < end; lanes++)
            {
                var lane = places[left] = *lanes;
                left += double.IsNaN(result[lane] = *outcomes++) ? 1 : 0;
            }

            return left;
        }
    }
}
