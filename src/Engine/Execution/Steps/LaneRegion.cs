using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>A region of the model as a block runs it. A branch that is not divergent shares its parent's mask.</summary>
internal sealed class LaneRegion(Region region, LaneRegion? parent, LaneMask mask)
{
    public Region Region => region;

    public LaneRegion? Parent => parent;

    public LaneMask Mask => mask;

    /// <summary>Null unless it is a loop.</summary>
    public SourceSpan? Head { get; init; }

    /// <summary>The steps of a loop since it was last entered.</summary>
    public long Steps { get; set; }

    /// <summary>Null where lanes stay where they are.</summary>
    public Compactor? Compactor { get; set; }

    public IEnumerable<LaneRegion> Outwards()
    {
        for (var current = this; current is not null; current = current.Parent)
        {
            yield return current;
        }
    }

    /// <summary>The number that a lane had when the block started.</summary>
    public int LaneAtStart(int lane) => Outwards().Aggregate(lane, (moved, outer) => outer.Compactor?.LaneBeforePacking(moved) ?? moved);

    /// <summary>Of the lanes that pass a test, the lowest number that one had when the block started.</summary>
    public int LowestLane(int lanes, Func<int, bool> test) => Enumerable.Range(0, lanes).Where(test).Min(LaneAtStart);
}
