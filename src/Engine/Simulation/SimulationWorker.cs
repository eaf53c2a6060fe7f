using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Simulation;

/// <summary>Computes one node of the <see cref="SampleTree"/> from its leaves.</summary>
internal sealed class SimulationWorker : IUnitWorker
{
    private const int Leaf = SampleTree.LeafSize;

    private readonly TallyLayout tallies;
    private readonly int blockSize;
    private readonly BlockExecutor executor;
    private readonly LeafReader reader;

    /// <summary>Finished subtrees that wait for their right siblings, largest first; the tallies past them are spare.</summary>
    private readonly Tally?[] waiting = new Tally[64];

    public SimulationWorker(Model model, TallyLayout tallies, Generator generator, BlockLayout layout)
    {
        (this.tallies, blockSize) = (tallies, layout.LaneCount);
        executor = new BlockExecutor(model, generator, layout);
        reader = new LeafReader(model, tallies.Columns, executor, layout);
    }

    [MethodImpl(Jit.Hot)]
    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        long leaves = 0;
        var tails = Tally.NewTails(tallies);
        for (long start = unit.Start, stride = Math.Max(blockSize, Leaf); start < unit.End; start += stride)
        {
            var count = (int)Math.Min(stride, unit.End - start);
            for (var offset = 0; offset < count; offset += blockSize)
            {
                var samples = Math.Min(blockSize, count - offset);
                if (executor.Run(start + offset, samples, cancellation) is var (sample, fault))
                {
                    return new UnitOutcome.Faulted(sample, fault.InSample(sample)).ToBytes();
                }

                reader.Keep(offset, samples);
            }

            for (var lane = 0; lane < count; lane += Leaf)
            {
                AddLeaf(leaves++, lane, Math.Min(Leaf, count - lane), tails);
            }
        }

        var total = waiting[0]!;
        total.Tails = tails;
        var bytes = new UnitOutcome.Counted<Tally>(total).ToBytes();
        total.Tails = [];
        return bytes;
    }

    public void Dispose()
    {
        reader.Dispose();
        executor.Dispose();
    }

    /// <summary>The subtrees that wait are the set bits of the leaves before this one, and it merges as a carry does.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddLeaf(long before, int lane, int count, TailWatch[] tails)
    {
        var top = BitOperations.PopCount((ulong)before);
        var tally = waiting[top] ??= new Tally(tallies);
        reader.Read(lane, count, tally);
        for (var i = 0; i < tails.Length; i++)
        {
            tails[i].Add(tally.Values[i]);
        }

        for (; (before & 1) == 1; before >>= 1, top--)
        {
            tally.Prepend(waiting[top - 1]!);
            (waiting[top - 1], waiting[top]) = (tally, waiting[top - 1]);
        }
    }
}
