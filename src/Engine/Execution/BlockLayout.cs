using System.Numerics;
using Ulam.Engine.Execution.Kernels;
using Ulam.Language.Semantics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Whether a lane that leaves an inner loop goes on with its next outer step.</summary>
internal enum Merging
{
    WhenFaster,
    Never,
    Always,
}

/// <summary>How samples are spread over vectors, and how they are run. No result depends on it.</summary>
/// <param name="Width">The doubles in a vector: 8, 4, 2 or 1.</param>
/// <param name="LaneCount">The samples that run together: a power of two from 8 up.</param>
internal readonly record struct BlockLayout(int Width, int LaneCount)
{
    /// <summary>Rows for the generator and the samplers, in a typical model.</summary>
    private const int WorkingRows = 4;

    public Fusion Fusion { get; init; } = SharedKernel.IsWorthwhile ? Fusion.WhenHot : Fusion.Never;

    public Merging Merging { get; init; }

    /// <summary>More lanes spread each step's overhead, while the rows stay near the core; huge samples get few, to spare memory.</summary>
    public static BlockLayout For(Model model)
    {
        var plans = ModelPlans.Of(model);
        var rows = plans.All.Max(plan => plan.VaryingRows + plan.ScratchLength) + WorkingRows;
        int LanesWithin(long bytes, int most) =>
            1 << BitOperations.Log2((ulong)Math.Clamp(bytes / sizeof(double) / rows, Lanes.Group, most));

        // A step touches only some of the rows and the tables, so together they may be somewhat larger than the cache.
        var tableBytes = plans.Plain.Slots.Sum(slot => slot.Table is null ? 0L : (long)slot.Length * sizeof(double));
        var inFirstCache = LanesWithin((64 << 10) - Math.Min(tableBytes, 24 << 10), most: 1024);
        var inSecondCache = LanesWithin(1 << 20, most: 256);
        var inMemory = LanesWithin(32 << 20, most: 64);
        return new(Lanes.HardwareWidth, Math.Max(inFirstCache, Math.Max(inSecondCache, inMemory)));
    }

    /// <summary>The same with as few lanes as it takes to stay within the bytes, or else with the fewest.</summary>
    public BlockLayout Within(long bytes, Model model) =>
        LaneCount > Lanes.Group && BytesFor(model) > bytes ? (this with { LaneCount = LaneCount / 2 }).Within(bytes, model) : this;

    /// <summary>Tiles are left out: together they have at most half of a block's lanes, and few models have any.</summary>
    public long BytesFor(Model model)
    {
        var stride = RowArena.RowStride(LaneCount);
        return sizeof(double) * ModelPlans.Of(model).All.Sum(
            plan => ((long)(plan.VaryingRows + WorkingRows) * stride) + ((plan.UniformRows + plan.ScratchLength) * Lanes.Group));
    }
}
