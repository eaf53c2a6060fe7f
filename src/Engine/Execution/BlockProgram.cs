using System.Runtime.CompilerServices;
using Ulam.Engine.Execution.Steps;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>A model compiled to steps that each do one operation for a whole block of samples, one sample in each lane.</summary>
internal abstract class BlockProgram : IDisposable
{
    public static BlockProgram Compile(Model model, Generator generator, BlockLayout layout, bool countsLaneSteps) => layout.Width switch
    {
        8 => new BlockProgram<Lanes512>(model, generator, layout.LaneCount, countsLaneSteps),
        4 => new BlockProgram<Lanes256>(model, generator, layout.LaneCount, countsLaneSteps),
        2 => new BlockProgram<Lanes128>(model, generator, layout.LaneCount, countsLaneSteps),
        _ => new BlockProgram<OneLane>(model, generator, layout.LaneCount, countsLaneSteps),
    };

    /// <exception cref="LaneFaultException">A sample has a fault.</exception>
    /// <exception cref="LongBlockException">It needs a program that counts each lane's steps.</exception>
    public abstract void Run(long firstSample, int count, CancellationToken cancellation);

    public abstract LaneArray ValueOf(Variable variable);

    public abstract void Dispose();
}

internal sealed unsafe class BlockProgram<V> : BlockProgram
    where V : struct, ILanes<V>
{
    private readonly BlockRun run = new();
    private readonly BlockStorage storage;
    private readonly LaneStreams streams;
    private readonly LaneMask samples;
    private readonly StepCounter counter;
    private readonly RowKernel body;
    private readonly Row? sampleNumbers;

    public BlockProgram(Model model, Generator generator, int lanes, bool countsLaneSteps)
    {
        var variation = model.Variation;
        storage = new BlockStorage(variation, lanes);
        streams = generator.CreateLanes<V>(storage.Arena);
        samples = new LaneMask(storage.Arena.NewRow());
        counter = new StepCounter(model.MaxSteps, countsLaneSteps ? storage.Arena.NewRow() : null, run);
        sampleNumbers = model.Scheme?.SampleNumber is { } number ? storage.RowOf(number) : null;
        var writer = new StepWriter(storage, variation, streams, new LaneRegion(variation.Root, null, samples));
        var rows = new RowCompiler<V>(storage, writer, run);
        body = new ControlCompiler<V>(storage, writer, rows, new DataCompiler<V>(storage, writer, rows, variation, run), variation, counter)
            .Compile(model.Body);
    }

    [MethodImpl(Jit.Hot)]
    public override void Run(long firstSample, int count, CancellationToken cancellation)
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

    public override LaneArray ValueOf(Variable variable) => storage.ArrayOf(variable);

    public override void Dispose() => storage.Dispose();
}
