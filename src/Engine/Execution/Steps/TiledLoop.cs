using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>A variable's place in the block's memory and in the tile's.</summary>
internal sealed record TileCopy(LaneArray InBlock, LaneArray InTile);

/// <summary>
/// Runs a whole loop for a few lanes at a time, in a small memory of its own. A loop that reads many rows in every step, and draws
/// nothing, then finds them in the nearest cache. All lanes must take the same steps.
/// </summary>
/// <param name="region">The block's region that the loop is in.</param>
/// <param name="tileMask">The loop's mask in the tile.</param>
/// <param name="tileLanes">The lanes of a tile.</param>
/// <param name="loop">The loop, tied to the tile's memory.</param>
/// <param name="steps">Counts the steps of one tile as those of the block.</param>
internal sealed unsafe class TiledLoop<V>(LaneRegion region, LaneMask tileMask, int tileLanes, RowKernel loop, StepCounter steps)
    : RowKernel
    where V : struct, ILanes<V>
{
    public required TileCopy[] Used { get; init; }

    public required TileCopy[] Written { get; init; }

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        var stepsBefore = steps.BlockSteps;
        for (var first = 0; first < lanes; first += tileLanes)
        {
            var count = Math.Min(tileLanes, lanes - first);
            tileMask.Count = 0;
            for (var lane = 0; lane < count; lane += V.Width)
            {
                var active = V.Load(region.Mask.Bits + first + lane);
                V.Store(tileMask.Bits + lane, active);
                tileMask.Count += Rows.CountSet(active);
            }

            if (tileMask.Count > 0)
            {
                steps.BlockSteps = stepsBefore;
                RunTile(first, count);
            }
        }

        // Each tile starts from the block's shared variables, and all leave the same.
        foreach (var (inBlock, inTile) in Written)
        {
            if (inBlock.IsShared)
            {
                Copy(inTile, inBlock, lanes);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Copy(LaneArray source, LaneArray target, int lanes)
    {
        if (source.IsShared)
        {
            Unsafe.CopyBlock(target.Element(0), source.Element(0), (uint)Lanes.RoundUp(source.Length) * sizeof(double));
            return;
        }

        for (nint element = 0, length = source.Length; element < length; element++)
        {
            Rows.Copy<V>(source.Element(element), target.Element(element), lanes);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void RunTile(int first, int count)
    {
        foreach (var (inBlock, inTile) in Used)
        {
            Copy(inBlock.AtLane(first), inTile, count);
        }

        try
        {
            loop.Run(count);
        }
        catch (LaneFaultException fault)
        {
            throw new LaneFaultException(region.LaneAtStart(first + fault.Lane));
        }

        foreach (var (inBlock, inTile) in Written)
        {
            if (!inBlock.IsShared)
            {
                Copy(inTile, inBlock.AtLane(first), count);
            }
        }
    }
}
