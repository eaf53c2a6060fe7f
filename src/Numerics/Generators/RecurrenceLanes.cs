using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>A <see cref="Recurrence{R}"/> with a substream in each lane, and a row for each word of the state.</summary>
internal sealed unsafe class RecurrenceLanes<R, V> : LaneStreams
    where R : struct, IRecurrence
    where V : struct, ILanes<V>
{
    private readonly Recurrence<R> generator;
    private readonly double* state;
    private readonly nint stride;

    // Blocks mostly follow one another, so the start of the last lane saves the next block its jumps.
    private readonly double[] lastStart = new double[R.Words];
    private long lastSubstream = long.MinValue;

    public RecurrenceLanes(Recurrence<R> generator, RowArena arena)
    {
        this.generator = generator;
        stride = RowArena.RowStride(Lanes.RoundUp(arena.LaneCount));
        state = arena.Allocate(R.Words * stride);
        State = [.. Enumerable.Range(0, R.Words).Select(word => Row.Varying(state + (word * stride)))];
    }

    public override IReadOnlyList<Row> State { get; }

    [MethodImpl(Jit.Hot)]
    public override double Next() => R.Step(state + Lane, stride, OneLane.FromBits(ulong.MaxValue)).Value;

    [MethodImpl(Jit.Hot)]
    public override void Seek(long first, int count)
    {
        var last = first + count - 1;
        if (count == 0 || !AreEvenlySpaced(first, last))
        {
            for (var lane = 0; lane < count; lane++)
            {
                Put(lane, generator.StateAt(first + lane));
            }

            return;
        }

        if (lastSubstream == first - 1 && AreEvenlySpaced(lastSubstream, first))
        {
            Put(0, lastStart);
            Leap<OneLane>(to: 0, lanes: 1, substreams: 1);
        }
        else
        {
            Put(0, generator.StateAt(first));
        }

        // Each pass doubles the lanes that are set, and its leaps do not wait for one another.
        for (int set = 1, lanes = Lanes.RoundUp(count); set < lanes; set *= 2)
        {
            if (set < V.Width)
            {
                Leap<OneLane>(to: set, lanes: set, substreams: set);
            }
            else
            {
                Leap<V>(to: set, Math.Min(set, lanes - set), substreams: set);
            }
        }

        lastSubstream = last;
        for (var word = 0; word < R.Words; word++)
        {
            lastStart[word] = state[(word * stride) + count - 1];
        }
    }

    public override void Separate()
    {
        // The lanes have nothing in common.
    }

    public override RowKernel BindNext(Row result, LaneMask active) => new NextKernel(state, stride, result.Data, active.Bits);

    private static bool AreEvenlySpaced(long first, long last) => first >> R.EvenBits == last >> R.EvenBits;

    private void Put(int lane, double[] words)
    {
        for (var word = 0; word < words.Length; word++)
        {
            state[(word * stride) + lane] = words[word];
        }
    }

    /// <summary>Sets the lanes from <paramref name="to"/> on to the first lanes, moved on by a power of two of substreams.</summary>
    [MethodImpl(Jit.Apart)]
    private void Leap<W>(int to, int lanes, int substreams) where W : struct, ILanes<W>
    {
        fixed (double* jump = R.Jump(BitOperations.TrailingZeroCount(substreams)))
        {
            for (nint i = 0; i < lanes; i += W.Width)
            {
                R.Leap<W>(jump, state + i, state + to + i, stride);
            }
        }
    }

    private sealed class NextKernel(double* state, nint stride, double* result, double* active) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            for (nint i = 0; i < lanes; i += V.Width)
            {
                V.Store(result + i, R.Step(state + i, stride, V.Load(active + i)));
            }
        }
    }
}
