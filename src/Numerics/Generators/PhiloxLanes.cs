using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Generators;

/// <summary>
/// <see cref="Philox"/> with a substream in each lane. While all lanes draw together, one position serves them all; after the first
/// draw that leaves a lane out, each has its own.
/// </summary>
internal sealed unsafe class PhiloxLanes<V> : LaneStreams
    where V : struct, ILanes<V>
{
    private readonly ulong key;
    private readonly PhiloxBlocks<V> blocks;
    private readonly Row commonPosition;
    private readonly double* laneNumbers;
    private readonly double* substreams;
    private readonly double* positions;
    private readonly double* spares;
    private readonly double* newSpares;

    /// <summary>Out of step, each lane's next uniform. It holds for the first <see cref="upcomingLanes"/> lanes.</summary>
    private readonly double* upcoming;
    private int upcomingLanes;
    private long first;
    private int count;
    private bool inStep;
    private ulong drawsInStep;

    public PhiloxLanes(ulong key, RowArena arena)
    {
        this.key = key;
        blocks = new PhiloxBlocks<V>(key, arena);
        State = [arena.NewRow(), arena.NewRow(), arena.NewRow()];
        substreams = State[0].Data;
        positions = State[1].Data;
        spares = State[2].Data;
        newSpares = arena.NewRow().Data;
        upcoming = arena.NewRow().Data;
        commonPosition = arena.NewUniformRow();
        laneNumbers = arena.Allocate(Lanes.Group);
        for (var lane = 0; lane < Lanes.Group; lane++)
        {
            ((long*)laneNumbers)[lane] = lane;
        }
    }

    public override IReadOnlyList<Row> State { get; }

    [MethodImpl(Jit.Hot)]
    public override double Next()
    {
        Separate();
        return Philox.Next(key, ((ulong*)substreams)[Lane], ref ((ulong*)positions)[Lane], ref spares[Lane]);
    }

    [MethodImpl(Jit.Hot)]
    public override void Seek(long first, int count) =>
        (this.first, this.count, inStep, drawsInStep, upcomingLanes) = (first, count, true, 0, 0);

    [MethodImpl(Jit.Hot | Jit.Inline)]
    public override void Separate()
    {
        upcomingLanes = 0;
        if (inStep)
        {
            FallOutOfStep();
        }
    }

    public override RowKernel BindNext(Row result, LaneMask active) => new NextKernel(this, result, active);

    [MethodImpl(Jit.Hot)]
    private void FillInStep(double* result, int lanes)
    {
        var position = drawsInStep++;
        if (position < Philox.SharedUniforms)
        {
            FillShared(result, position);
        }
        else if ((position & 1) == 0 && first >> 32 == (first + count - 1) >> 32)
        {
            blocks.GenerateAlike(first, (position >> 1) + 1, result, spares, lanes);
        }
        else if ((position & 1) == 0)
        {
            NumberSubstreams();
            commonPosition.Broadcast<V>(BitConverter.UInt64BitsToDouble(position + 1));
            blocks.Generate(substreams, commonPosition, result, spares, lanes);
        }
        else
        {
            Rows.Copy<V>(spares, result, lanes);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FillShared(double* result, ulong position)
    {
        const int Pairs = Philox.PartnerBit;
        var lane = 0;
        for (; first % (2 * Pairs) == 0 && lane + (2 * Pairs) <= count; lane += 2 * Pairs)
        {
            blocks.GenerateAlike(first + lane, position, result + lane, result + lane + Pairs, Pairs);
        }

        for (; lane < Lanes.RoundUp(count); lane++)
        {
            result[lane] = Philox.ToUniform(OneLane.FromBits(Philox.SharedHalf(key, (ulong)(first + lane), position))).Value;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void NumberSubstreams()
    {
        var substream = V.AddBits(V.Load(laneNumbers), V.FromBits((ulong)first));
        for (double* lane = substreams, end = lane + Lanes.RoundUp(count); lane < end; lane += V.Width)
        {
            V.Store(lane, substream);
            substream = V.AddBits(substream, V.FromBits((ulong)V.Width));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FallOutOfStep()
    {
        inStep = false;
        NumberSubstreams();
        Rows.Fill(positions, V.FromBits(drawsInStep), Lanes.RoundUp(count));
        if (drawsInStep == 1)
        {
            FillShared(spares, 1);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FillOutOfStep(double* result, LaneMask active, int lanes)
    {
        if (inStep)
        {
            FallOutOfStep();
        }

        if (drawsInStep == 0 && FillAtStart(result, active, lanes))
        {
            return;
        }

        double* positions = this.positions, mask = active.Bits;
        var isKnown = lanes <= upcomingLanes;
        upcomingLanes = 0;
        if (isKnown)
        {
            for (nint i = 0; i < lanes; i += V.Width)
            {
                V.Store(result + i, V.Load(upcoming + i));
                V.Store(positions + i, V.SubtractBits(V.Load(positions + i), V.Load(mask + i)));
            }

            return;
        }

        V withSpare = 0, withoutSpare = 0;
        for (nint i = 0; i < lanes; i += V.Width)
        {
            V position = V.Load(positions + i), drawing = V.Load(mask + i);
            withSpare |= drawing & position;
            withoutSpare |= drawing & ~position;
            V.Store(positions + i, V.SubtractBits(position, drawing));
        }

        if (!Lanes.Any(Lanes.IsOdd(withoutSpare)))
        {
            Rows.Copy<V>(spares, result, lanes);
        }
        else if (drawsInStep >= Philox.SharedUniforms && !Lanes.Any(Lanes.IsOdd(withSpare)))
        {
            // No mask is needed: an inactive lane that holds a spare computes the same one again.
            blocks.Generate(substreams, Row.Varying(positions), result, spares, lanes);
        }
        else
        {
            FillMixed(result, mask, lanes);
        }
    }

    /// <summary>
    /// Some lanes take their spare, and others need a new block. Every lane is given the block that it needs next, so the draw after
    /// this one needs none. The positions have been moved on.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void FillMixed(double* result, double* mask, int lanes)
    {
        double* positions = this.positions, spares = this.spares, fresh = newSpares, next = upcoming;
        blocks.Generate(substreams, Row.Varying(positions), result, fresh, lanes);
        for (nint i = 0; i < lanes; i += V.Width)
        {
            V isOdd = Lanes.IsOdd(V.Load(positions + i)), drew = V.Load(mask + i);
            V firstHalf = V.Load(result + i), spare = V.Load(spares + i);
            var newSpare = V.Select(isOdd & ~drew, spare, V.Load(fresh + i));
            V.Store(result + i, V.Select(isOdd, firstHalf, spare));
            V.Store(next + i, V.Select(isOdd, newSpare, firstHalf));
            V.Store(spares + i, newSpare);
        }

        // A lane that has made no draw yet shares its first block with another.
        upcomingLanes = drawsInStep > 0 ? lanes : 0;
    }

    /// <summary>Draws lane by lane if an active lane has yet to make its first draw.</summary>
    private bool FillAtStart(double* result, LaneMask active, int lanes)
    {
        var atStart = false;
        for (var lane = 0; lane < lanes; lane++)
        {
            atStart |= active[lane] && ((ulong*)positions)[lane] == 0;
        }

        for (Lane = 0; atStart && Lane < lanes; Lane++)
        {
            result[Lane] = active[Lane] ? Next() : 0.5;
        }

        return atStart;
    }

    private sealed class NextKernel(PhiloxLanes<V> streams, Row result, LaneMask active) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            if (streams.inStep && active.Count == streams.count)
            {
                streams.FillInStep(result.Data, lanes);
            }
            else
            {
                streams.FillOutOfStep(result.Data, active, lanes);
            }
        }
    }
}
