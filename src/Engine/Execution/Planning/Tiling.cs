using System.Numerics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Planning;

/// <summary>How a loop runs for a few lanes at a time, so that the rows which its steps read again and again stay in the cache.</summary>
/// <param name="LaneCount">The lanes of a tile.</param>
/// <param name="Footprint">What one step uses.</param>
internal sealed record Tiling(int LaneCount, Footprint Footprint)
{
    /// <summary>The first-level cache of most processors.</summary>
    private const int CacheBytes = 32 << 10;

    /// <summary>The least work for each kernel that a tile starts, in additions to one lane. Starting one takes about 100.</summary>
    private const int LeastWorkInKernel = 250;

    /// <summary>With more additions than this for each row, the time goes into them and not into the cache.</summary>
    private const int MostCostForRow = 5;

    /// <summary>Copying the rows in and out takes about as long as two steps.</summary>
    private const int LeastSteps = 8;

    /// <summary>Null if the loop cannot run in tiles, or would gain nothing in a block of so many lanes.</summary>
    public static Tiling? Of(LoopNode loop, int blockLanes)
    {
        if (loop.Region.IsDivergent || loop.Counter is not { Last: { } last, First: var first } || !Array.TrueForAll(loop.Body, IsSimple)
            || (first.Kind == OperationKind.Constant && last.Kind == OperationKind.Constant && last.Number - first.Number < LeastSteps))
        {
            return null;
        }

        var step = new Footprint(loop);
        var fitting = Math.Max(CacheBytes / sizeof(double) / Math.Max(step.Rows, 1), Lanes.Group);
        var lanes = 1 << BitOperations.Log2((ulong)fitting);
        var copiedRows = step.Used.Where(slot => !slot.IsIndirect).Sum(slot => slot.Varies ? slot.Length : slot.Length / lanes);
        var waitsForCache = 4 * lanes <= blockLanes && step.Cost <= MostCostForRow * step.Rows;
        var hasLowOverhead = step.Cost * lanes >= LeastWorkInKernel * step.Kernels && copiedRows <= 2 * step.Rows;
        return waitsForCache && hasLowOverhead && !step.Draws ? new Tiling(lanes, step) : null;
    }

    /// <summary>Whether it has no loop of the model and no exit, and all lanes take it together.</summary>
    private static bool IsSimple(PlanNode node) =>
        node is StraightRun or ArrayNode or ElementLoopNode or UniformBranchNode or RegionNode { Mask: null }
        && Array.TrueForAll(node.Blocks, block => Array.TrueForAll(block, IsSimple));
}
