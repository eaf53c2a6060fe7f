using System.Runtime.CompilerServices;
using Ulam.Language.Semantics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>
/// Keeps each sample to its limit of loop steps. No lane takes more steps than its block, so a quick counter counts only the
/// block's, and gives up well before the limit; an exact one counts each lane's, in a row.
/// </summary>
internal sealed unsafe class StepCounter(long limit, Row? laneSteps, BlockRun run)
{
    /// <summary>A quick counter gives up at this fraction of the limit, which bounds what an endless loop costs a whole block.</summary>
    private const int QuickShare = 32;

    public long BlockSteps { get; set; }

    public Row? LaneSteps => laneSteps;

    [MethodImpl(Jit.Inline)]
    public void Reset(int lanes)
    {
        BlockSteps = 0;
        if (laneSteps is { } row)
        {
            new Span<double>(row.Data, lanes).Clear();
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Count<V>(LaneRegion loop, int lanes) where V : struct, ILanes<V>
    {
        run.Cancellation.ThrowIfCancellationRequested();
        if (laneSteps is { } row)
        {
            CountLanes<V>(row.Data, loop, lanes);
        }
        else if (++BlockSteps > limit / QuickShare)
        {
            throw new LongBlockException();
        }
    }

    [MethodImpl(Jit.Apart)]
    private void CountLanes<V>(double* steps, LaneRegion loop, int lanes) where V : struct, ILanes<V>
    {
        V past = 0, most = limit;
        for (nint i = 0; i < lanes; i += V.Width)
        {
            var taken = V.Load(steps + i) + (V.Load(loop.Mask.Bits + i) & 1);
            V.Store(steps + i, taken);
            past |= taken > most;
        }

        if (Lanes.Any(past))
        {
            Fail(Row.Varying(steps), loop, lanes);
        }
    }

    /// <summary>Blames the loop that has gone round most, as the interpreter does.</summary>
    private void Fail(Row steps, LaneRegion loop, int lanes)
    {
        var busiest = loop.Outwards().Where(region => region.Head is not null).Reverse().MaxBy(region => region.Steps)!;
        var lowest = loop.LowestLane(lanes, lane => loop.Mask[lane] && steps[lane] > limit);
        throw new LaneFaultException(lowest, Faults.TooManySteps(busiest.Head!.Value, limit));
    }
}
