using System.Runtime.CompilerServices;
using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Execution.Steps;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>A plan that is tied to one thread's memory, and runs a block of samples with one in each lane.</summary>
internal sealed unsafe class BlockProgram : IDisposable
{
    private readonly BlockRun run = new();
    private readonly BlockPlan plan;
    private readonly BlockMemory memory;
    private readonly LaneMask samples;
    private readonly StepCounter counter;
    private readonly Row? sampleNumbers;
    private readonly LaneStreams streams;
    private readonly RowKernel body;

    /// <param name="plan">What it does.</param>
    /// <param name="generator">Gives each sample its substream.</param>
    /// <param name="layout">Its vectors and lanes.</param>
    /// <param name="maxSteps">The loop steps that a sample may take.</param>
    /// <param name="countsLaneSteps">Whether it keeps each lane to that limit, or gives up well before it.</param>
    public BlockProgram(BlockPlan plan, Generator generator, BlockLayout layout, long maxSteps, bool countsLaneSteps)
    {
        (this.plan, memory) = (plan, new BlockMemory(plan, layout.LaneCount));
        samples = memory.MaskOf(plan.Samples);
        counter = new StepCounter(maxSteps, countsLaneSteps ? memory.Arena.NewRow() : null, run);
        sampleNumbers = plan.SampleNumber is { } number ? memory.RowOf(number) : null;
        (streams, body) = layout.Width switch
        {
            8 => Bind<Lanes512>(generator, layout),
            4 => Bind<Lanes256>(generator, layout),
            2 => Bind<Lanes128>(generator, layout),
            _ => Bind<OneLane>(generator, layout),
        };
    }

    /// <exception cref="LaneFaultException">A sample has a fault.</exception>
    /// <exception cref="LongBlockException">It needs a program that counts each lane's steps.</exception>
    [MethodImpl(Jit.Hot)]
    public void Run(long firstSample, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var lanes = Lanes.RoundUp(count);
        if (samples.Count != count)
        {
            samples.Count = count;
            for (var lane = 0; lane < lanes; lane++)
            {
                ((long*)samples.Bits)[lane] = lane < count ? -1 : 0;
            }
        }

        if (sampleNumbers is { } numbers)
        {
            var first = SchemeVariables.NumberOf(firstSample);
            for (var lane = 0; lane < lanes; lane++)
            {
                numbers.Data[lane] = first + lane;
            }
        }

        run.Cancellation = cancellation;
        counter.Reset(lanes);
        streams.Seek(firstSample, count);
        body.Run(lanes);
    }

    public LaneArray ValueOf(Variable result) => memory.ArrayOf(plan.SlotOf(result));

    public void Dispose() => memory.Dispose();

    private (LaneStreams, RowKernel) Bind<V>(Generator generator, BlockLayout layout) where V : struct, ILanes<V>
    {
        var lanes = generator.CreateLanes<V>(memory.Arena);
        var ledger = new PackingLedger(memory, lanes, new LaneRegion(plan.Root, null, samples));
        return (lanes, new NodeBinder<V>(memory, ledger, counter, run, layout.Fusion).Bind(plan.Body));
    }
}
