using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Simulation;

/// <summary>Computes one node of the <see cref="SampleTree"/> from its leaves.</summary>
internal sealed class SimulationWorker : IUnitWorker
{
    private const int Leaf = SampleTree.LeafSize;

    private readonly TallyLayout tallies;
    private readonly int blockSize;
    private readonly BlockExecutor executor;
    private readonly LeafReader reader;
    private readonly Subtrees<Tally> subtrees;

    public SimulationWorker(Model model, TallyLayout tallies, Generator generator, BlockLayout layout)
    {
        (this.tallies, blockSize) = (tallies, layout.LaneCount);
        executor = new BlockExecutor(model, generator, layout);
        subtrees = new(() => new Tally(tallies));
        reader = new LeafReader(model, tallies.Columns, executor, layout);
    }

    [MethodImpl(Jit.Hot)]
    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        subtrees.Clear();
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
                reader.Read((start + lane) / Leaf, lane, Math.Min(Leaf, count - lane), subtrees.NextLeaf(), tails);
                subtrees.Add();
            }
        }

        return subtrees.Root.With(tails, new UnitOutcome.Counted<Tally>(subtrees.Root).ToBytes);
    }

    public void Dispose()
    {
        reader.Dispose();
        executor.Dispose();
    }
}
