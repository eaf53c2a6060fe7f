using System.Runtime.InteropServices;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>One thread's memory for a plan: all varying rows in one piece, and all uniform rows in another.</summary>
internal sealed unsafe class BlockMemory : IDisposable
{
    private readonly double* varying;
    private readonly double* uniform;
    private readonly BlockPlan plan;
    private readonly List<PinnedGCHandle<double[]>> tables = [];
    private readonly Dictionary<Slot, LaneMask> masks = [];
    private readonly List<BlockMemory> tiles = [];
    private double* scratch;

    public BlockMemory(BlockPlan plan, int lanes)
    {
        (Arena, RowStride, this.plan) = (new RowArena(lanes), RowArena.RowStride(lanes), plan);
        varying = Arena.Allocate((long)plan.VaryingRows * RowStride);
        uniform = Arena.Allocate((long)plan.UniformRows * Lanes.Group);
        SamplerRows = new RowPool(Arena.NewRow);
        WholeGroup = new LaneMask(Arena.NewUniformRow(BitConverter.Int64BitsToDouble(-1))) { Count = Lanes.Group };
        foreach (var constant in plan.Constants)
        {
            this[constant.Row].Broadcast<OneLane>(constant.Number);
        }

        foreach (var slot in plan.Slots)
        {
            if (slot.IsIndirect)
            {
                tables.Add(new PinnedGCHandle<double[]>(slot.Table!.Elements));
                *(double**)RowOf(slot).Data = tables[^1].GetAddressOfArrayData();
            }
            else
            {
                slot.Known?.CopyTo(new Span<double>(RowOf(slot).Data, slot.Length));
            }
        }
    }

    public RowArena Arena { get; }

    public int RowStride { get; }

    /// <summary>Working space for whichever sampler is running.</summary>
    public RowPool SamplerRows { get; }

    /// <summary>The mask under which uniform rows are computed.</summary>
    public LaneMask WholeGroup { get; }

    public Row this[RowAddress row] =>
        row.IsUniform ? Row.Uniform(uniform + ((long)row.Number * Lanes.Group)) : Row.Varying(varying + ((long)row.Number * RowStride));

    public Row RowOf(Slot slot, int element = 0) => this[slot.RowOf(element)];

    public LaneMask MaskOf(Slot mask) => masks.GetOrAdd(mask, _ => new LaneMask(RowOf(mask)));

    public LaneArray ArrayOf(Slot slot)
    {
        var first = RowOf(slot).Data;
        return new LaneArray(slot.IsIndirect ? *(nint*)first : (nint)first, slot.Varies ? RowStride : 1, slot.Shape);
    }

    /// <summary>A whole-array function's working space for one vector of the given width.</summary>
    public LaneArray Scratch(int width)
    {
        scratch = scratch is null ? Arena.Allocate(plan.ScratchLength * Lanes.Group) : scratch;
        return new LaneArray((nint)scratch, width, Shape.Vector((int)plan.ScratchLength));
    }

    /// <summary>A second memory for the same plan, with fewer lanes. It is freed with this one.</summary>
    public BlockMemory TileOf(int lanes)
    {
        if (tiles.Find(tile => tile.Arena.LaneCount == lanes) is not { } found)
        {
            tiles.Add(found = new BlockMemory(plan, lanes));
        }

        return found;
    }

    public void Dispose()
    {
        tiles.ForEach(tile => tile.Dispose());
        Arena.Dispose();
        tables.ForEach(table => table.Dispose());
        tables.Clear();
    }
}
