using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Client.Rng;

/// <summary>Reads substreams side by side, as a job's lanes do: the first draw of each, then the second of each, and so on.</summary>
internal sealed unsafe class Interleaving : IDisposable
{
    /// <summary>So many substreams that only their first draws are ever read, as by a model with one draw.</summary>
    public const int All = int.MaxValue;

    public const int MaxSubstreams = 1_000_000;

    private const int BlockLanes = 256;

    private readonly RowArena arena;
    private readonly LaneStreams streams;
    private readonly RowKernel draw;
    private readonly Row draws;
    private readonly int count;
    private readonly bool movesOn;
    private long first;
    private int lane;

    public Interleaving(Generator generator, long first, int substreams)
    {
        (this.first, movesOn) = (first, substreams == All);
        count = movesOn ? BlockLanes : substreams;
        arena = new RowArena(Lanes.RoundUp(count));
        streams = Lanes.HardwareWidth >= Lanes256.Width ? generator.CreateLanes<Lanes256>(arena) : generator.CreateLanes<Lanes128>(arena);
        var active = new LaneMask(arena.NewRow()) { Count = count };
        new Span<long>(active.Bits, count).Fill(-1);
        draws = arena.NewRow();
        draw = streams.BindNext(draws, active);
        streams.Seek(first, count);
        draw.Run(arena.LaneCount);
    }

    public double Next()
    {
        if (lane == count)
        {
            if (movesOn)
            {
                first += count;
                streams.Seek(first, count);
            }

            draw.Run(arena.LaneCount);
            lane = 0;
        }

        return draws[lane++];
    }

    public void Dispose() => arena.Dispose();
}
