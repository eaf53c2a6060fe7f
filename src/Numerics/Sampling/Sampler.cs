using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Sampling;

/// <summary>Draws from a distribution, given valid canonical arguments. Both forms take the same uniforms and give the same bits.</summary>
/// <param name="cost">Its time for a row, in additions.</param>
internal abstract class Sampler(int cost)
{
    public int Cost => cost;

    /// <summary>How many numbers its tables hold.</summary>
    public virtual int TableSize => 0;

    /// <summary>Whether its kernel relies on all lanes being there together, in their first order.</summary>
    public virtual bool NeedsLanesInStep => false;

    public abstract double Draw(UniformStream stream, ReadOnlySpan<double> arguments);

    /// <summary>The call's result must not be among its arguments, and its inactive lanes may be overwritten.</summary>
    /// <param name="streams">The lanes' uniforms.</param>
    /// <param name="call">The rows to work on.</param>
    /// <param name="takeRow">Gives a row of working space, which holds nothing from one run to the next.</param>
    public virtual RowKernel Bind<V>(LaneStreams streams, RowCall call, Func<Row> takeRow) where V : struct, ILanes<V> =>
        new EachLane(this, streams, call);

    private sealed class EachLane(Sampler sampler, LaneStreams streams, RowCall call) : LaneByLaneKernel(call)
    {
        protected override double Compute(int lane, ReadOnlySpan<double> arguments)
        {
            streams.Lane = lane;
            return sampler.Draw(streams, arguments);
        }
    }
}
