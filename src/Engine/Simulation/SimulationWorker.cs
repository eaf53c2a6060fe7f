using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Simulation;

/// <summary>Computes one node of the <see cref="SampleTree"/> from its leaves.</summary>
internal sealed class SimulationWorker : IUnitWorker
{
    private const int Leaf = SampleTree.LeafSize;

    private readonly OutputColumn[] columns;
    private readonly int blockSize;
    private readonly BlockExecutor executor;
    private readonly LeafReader reader;

    /// <summary>Finished subtrees that wait for their right siblings, largest first; the tallies past them are spare.</summary>
    private readonly Tally?[] waiting = new Tally[64];

    public SimulationWorker(Model model, OutputColumn[] columns, Generator generator, BlockLayout layout)
    {
        (this.columns, blockSize) = (columns, layout.LaneCount);
        executor = new BlockExecutor(model, generator, layout);
        reader = new LeafReader(model, columns, executor, layout);
    }

    [MethodImpl(Jit.Hot)]
    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        long leaves = 0;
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
                AddLeaf(leaves++, lane, Math.Min(Leaf, count - lane));
            }
        }

        return new UnitOutcome.Counted(waiting[0]!).ToBytes();
    }

    public void Dispose()
    {
        reader.Dispose();
        executor.Dispose();
    }

    /// <summary>The subtrees that wait are the set bits of the leaves before this one, and it merges as a carry does.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddLeaf(long before, int lane, int count)
    {
        var top = BitOperations.PopCount((ulong)before);
        var tally = waiting[top] ??= new Tally(columns);
        reader.Read(lane, count, tally);
        for (; (before & 1) == 1; before >>= 1, top--)
        {
            tally.Prepend(waiting[top - 1]!);
            (waiting[top - 1], waiting[top]) = (tally, waiting[top - 1]);
        }
    }
}
