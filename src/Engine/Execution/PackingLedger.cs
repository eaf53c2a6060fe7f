using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Execution.Steps;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Notes what each open region costs and which rows from outside it it uses, and from that gives it its compactor.</summary>
internal sealed unsafe class PackingLedger(BlockMemory memory, LaneStreams? streams, LaneRegion root)
{
    /// <summary>A region that uses more rows than this is never worth packing.</summary>
    private const int MostPackedRows = 2048;

    /// <summary>Bounds what the lists of rows take in a model with thousands of branches.</summary>
    private const int MostPackedRowsInAll = 100_000;

    /// <summary>The steps that a loop is taken to run each time, for want of better knowledge.</summary>
    private const int TypicalSteps = 8;

    /// <summary>An idle lane of a loop is likely to be carried for more steps than one, so loops pack sooner.</summary>
    private const int LoopForesight = 2;

    private readonly List<OpenRegion> open = [new(root)];
    private readonly List<Compactor> sinceLastDraw = [];
    private int packedRows;

    public LaneRegion Current => open[^1].Region;

    /// <summary>How many times each step bound now runs in one pass through its region.</summary>
    public double Repeats { get; set; } = 1;

    /// <summary>Adds a step's time for one lane, in additions over rows.</summary>
    public void Spend(double cost) => open[^1].Cost += cost * Repeats;

    public void SpendOnLoop(double stepCost) => Spend(stepCost * TypicalSteps);

    public RowKernel Within(LaneRegion region, Func<RowKernel> bind)
    {
        var inner = new OpenRegion(region);
        open.Add(inner);
        var step = bind();
        open.RemoveAt(open.Count - 1);
        var isLoop = region.Head is not null;
        Spend(inner.Cost * (isLoop ? TypicalSteps : 1));
        var canPack = inner.Rows.Count <= MostPackedRows && packedRows < MostPackedRowsInAll;
        if (canPack && region.Region.IsDivergent && (isLoop || region.Region.Label is null))
        {
            var (lanes, laneCost) = (memory.Arena.LaneCount, inner.Cost * (isLoop ? LoopForesight : 1));
            packedRows += inner.Rows.Count + (lanes / Lanes.Group);
            region.Compactor = new Compactor(region.Mask, [.. inner.Rows], inner.Draws ? streams : null, laneCost, lanes);
            if (open.Exists(outer => outer.Region.Head is not null))
            {
                region.Compactor.KeepStreams();
            }
            else
            {
                sinceLastDraw.Add(region.Compactor);
            }
        }

        return step;
    }

    /// <summary>Notes an element of a slot, or with null all of them, as used by the open regions that the slot outlives.</summary>
    public void Use(Slot slot, int? element = null)
    {
        var (first, end) = element is { } only ? (only, only + 1) : (0, Math.Min(slot.Length, MostPackedRows + 1));
        for (var e = first; slot.Varies && e < end && open[^1].Depth > slot.HomeDepth; e++)
        {
            Use(memory.RowOf(slot, e), slot.HomeDepth);
        }
    }

    /// <summary>Notes a row as used by the open regions deeper than its home.</summary>
    public void Use(Row row, int homeDepth)
    {
        var inner = open.Count - 1;
        while (inner > 0 && open[inner].Depth > homeDepth && open[inner].Note((nint)row.Data))
        {
            inner--;
        }
    }

    public LaneStreams UseStreams()
    {
        open.ForEach(region => region.Draws = true);
        sinceLastDraw.ForEach(compactor => compactor.KeepStreams());
        sinceLastDraw.Clear();
        return streams ?? throw new InvalidOperationException("A tile has no random numbers.");
    }

    private sealed class OpenRegion(LaneRegion region)
    {
        public LaneRegion Region => region;

        public int Depth => region.Region.Depth;

        public HashSet<nint> Rows { get; } = [];

        public double Cost { get; set; }

        public bool Draws { get; set; }

        /// <summary>False if the row was noted here before, and so in the regions around this one too.</summary>
        public bool Note(nint row) => Rows.Count > MostPackedRows ? !Rows.Contains(row) : Rows.Add(row);
    }
}
