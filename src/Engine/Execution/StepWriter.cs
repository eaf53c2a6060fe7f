using Ulam.Engine.Execution.Steps;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Collects the steps of the region being compiled, with what they cost and the rows from outside it that they use.</summary>
internal sealed unsafe class StepWriter(BlockStorage storage, Variation variation, LaneStreams streams, LaneRegion root)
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
    private List<RowKernel> steps = [];
    private int packedRows;

    public LaneRegion Current => open[^1].Region;

    public int StepCount { get; private set; }

    /// <summary>How many times each step written now runs in one pass through its region.</summary>
    public double Repeats { get; set; } = 1;

    public void Write(RowKernel step, double cost = 0)
    {
        steps.Add(step);
        StepCount++;
        open[^1].Cost += cost * Repeats;
    }

    public RowKernel Collect(Action compile)
    {
        var outer = steps;
        steps = [];
        compile();
        var collected = steps is [var only] ? only : new StepSequence([.. steps], Current.Mask);
        steps = outer;
        return collected;
    }

    public void Within(LaneRegion region, Action compile)
    {
        var inner = new OpenRegion(region);
        open.Add(inner);
        compile();
        open.RemoveAt(open.Count - 1);
        var isLoop = region.Head is not null;
        open[^1].Cost += inner.Cost * (isLoop ? TypicalSteps : 1);
        var canPack = inner.Rows.Count <= MostPackedRows && packedRows < MostPackedRowsInAll;
        if (canPack && region.Region.IsDivergent && (isLoop || region.Region.Label is null))
        {
            packedRows += inner.Rows.Count + (storage.Arena.LaneCount / Lanes.Group);
            var laneCost = inner.Cost * (isLoop ? LoopForesight : 1);
            region.Compactor = new Compactor(region.Mask, [.. inner.Rows], inner.Draws ? streams : null, laneCost, storage.Arena.LaneCount);
            if (open.Exists(outer => outer.Region.Head is not null))
            {
                region.Compactor.KeepStreams();
            }
            else
            {
                sinceLastDraw.Add(region.Compactor);
            }
        }
    }

    /// <summary>The variable's storage, which is noted as used by the open regions that it outlives.</summary>
    public LaneArray Use(Variable variable)
    {
        var array = storage.ArrayOf(variable);
        for (var e = 0; !array.IsShared && e < Math.Min(array.Length, MostPackedRows + 1); e++)
        {
            if (!Use(Row.Varying(array.Element(e)), variation.HomeOf(variable).Depth))
            {
                break;
            }
        }

        return array;
    }

    /// <summary>Notes a row as used by the open regions deeper than its home; false if none of them needed telling.</summary>
    public bool Use(Row row, int homeDepth)
    {
        var depth = open.Count - 1;
        while (depth > homeDepth && open[depth].Note((nint)row.Data))
        {
            depth--;
        }

        return depth < open.Count - 1;
    }

    public LaneStreams UseStreams()
    {
        open.ForEach(region => region.Draws = true);
        sinceLastDraw.ForEach(compactor => compactor.KeepStreams());
        sinceLastDraw.Clear();
        return streams;
    }

    /// <summary>Whether lanes that are idle here will read the variable later.</summary>
    public bool MustKeepIdleLanes(Variable variable) =>
        open.Skip(variation.HomeOf(variable).Depth + 1).Any(region => region.Region.Region.IsDivergent);

    private sealed class OpenRegion(LaneRegion region)
    {
        public LaneRegion Region => region;

        public HashSet<nint> Rows { get; } = [];

        public double Cost { get; set; }

        public bool Draws { get; set; }

        /// <summary>False if the row was noted here before, and so in the regions around this one too.</summary>
        public bool Note(nint row) => Rows.Count > MostPackedRows ? !Rows.Contains(row) : Rows.Add(row);
    }
}
