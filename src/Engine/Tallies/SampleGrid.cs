using System.Numerics;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Tallies;

/// <summary>How a job's work is cut. Nodes and stops are counted in ticks: one sample, or one cycle of a design.</summary>
/// <param name="LeafSize">The ticks in a leaf of the tree: a power of two.</param>
/// <param name="SamplesPerTick">Model evaluations in a tick.</param>
/// <param name="StopsPerDoubling">A power of two. A job overshoots its precision by one stop at most.</param>
/// <param name="EndsAtStops">Whether the design is whole only at a stop, so that no other length is reported.</param>
internal sealed record SampleGrid(int LeafSize, int SamplesPerTick = 1, int StopsPerDoubling = 16, bool EndsAtStops = false)
{
    public static SampleGrid Plain { get; } = new(SampleTree.LeafSize);

    public WorkUnit InSamples(WorkUnit ticks) => new(ticks.Start * SamplesPerTick, ticks.Count * SamplesPerTick);

    public WorkUnit InTicks(WorkUnit samples) => new(samples.Start / SamplesPerTick, samples.Count / SamplesPerTick);

    public long StopSpacing(long ticks) => Math.Max((1L << BitOperations.Log2((ulong)ticks)) / StopsPerDoubling, LeafSize);

    /// <summary>The fewest ticks that suit the design and give so many samples.</summary>
    public long TicksFor(long samples)
    {
        var ticks = (samples + SamplesPerTick - 1) / SamplesPerTick;
        return EndsAtStops ? (ticks + StopSpacing(ticks) - 1) & -StopSpacing(ticks) : ticks;
    }

    /// <summary>The longest prefix of so many ticks that can be reported.</summary>
    public long Whole(long ticks) => EndsAtStops ? ticks & -StopSpacing(ticks) : ticks;
}
