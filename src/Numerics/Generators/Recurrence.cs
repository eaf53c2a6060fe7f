using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>The arithmetic of a generator that steps a state linearly. A state's words stand <c>stride</c> doubles apart.</summary>
internal unsafe interface IRecurrence
{
    static abstract int Words { get; }

    /// <summary>Substreams that differ only in this many low bits of their index are evenly spaced.</summary>
    static abstract int EvenBits { get; }

    /// <summary>The state at the start of substream 0.</summary>
    static abstract double[] Origin(ulong seed);

    /// <summary>The jump that this bit of a substream's index stands for.</summary>
    static abstract double[] Jump(int bit);

    /// <summary>Applies a jump. The two states may be the same.</summary>
    static abstract void Leap<V>(double* jump, double* from, double* to, nint stride) where V : struct, ILanes<V>;

    /// <summary>Gives the next uniform, and advances the state in the active lanes.</summary>
    static abstract V Step<V>(double* state, nint stride, V active) where V : struct, ILanes<V>;
}

/// <summary>A generator whose substreams are stretches of one long sequence, reached by a jump for each bit of their index.</summary>
internal sealed unsafe class Recurrence<R>(ulong seed) : Generator
    where R : struct, IRecurrence
{
    private readonly double[] origin = R.Origin(seed);

    public override UniformStream Substream(long index) => new Stream(StateAt(index));

    public override LaneStreams CreateLanes<V>(RowArena arena) => new RecurrenceLanes<R, V>(this, arena);

    public double[] StateAt(long substream)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(substream);
        double[] words = [.. origin];
        for (; substream != 0; substream &= substream - 1)
        {
            fixed (double* state = words, jump = R.Jump(BitOperations.TrailingZeroCount(substream)))
            {
                R.Leap<OneLane>(jump, state, state, 1);
            }
        }

        return words;
    }

    private sealed class Stream(double[] words) : UniformStream
    {
        [MethodImpl(Jit.Hot)]
        public override double Next()
        {
            fixed (double* state = words)
            {
                return R.Step(state, 1, OneLane.FromBits(ulong.MaxValue)).Value;
            }
        }
    }
}
