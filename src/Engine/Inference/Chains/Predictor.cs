using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Samplers;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Chains;

/// <summary>Turns a segment's draws into rows, a block at a time.</summary>
internal sealed class Predictor : IDisposable
{
    /// <summary>The most values that wait for their block to fill.</summary>
    private const int MostFed = 1 << 21;

    private readonly MarkovMethod method;
    private readonly FedValues fed;
    private readonly BlockExecutor executor;
    private readonly RowReader reader;
    private readonly int lanes;

    /// <summary>The last ones wait for their outputs.</summary>
    private readonly List<double> rows = [];
    private int count;
    private int chain;

    /// <summary>The number of the first draw that waits.</summary>
    private long draw;

    public Predictor(MarkovMethod method)
    {
        var (prediction, layout) = (method.Prediction, method.LayoutFor(method.Prediction.Model));
        while (layout.LaneCount > Lanes.Group && (long)layout.LaneCount * prediction.Length > MostFed)
        {
            layout = layout with { LaneCount = layout.LaneCount / 2 };
        }

        (this.method, fed, lanes) = (method, new FedValues(prediction.Length, layout.LaneCount), layout.LaneCount);
        executor = new BlockExecutor(prediction.FedBy(fed), new Replaying(method.Job.CreateGenerator(), this), layout);
        reader = new RowReader(method.Rows, executor);
    }

    /// <summary>While iterations are repeated, their draws are there already.</summary>
    public bool IsPaused { get; set; }

    public ReadOnlySpan<double> Rows => CollectionsMarshal.AsSpan(rows);

    public void Begin(int chainNumber, long firstDraw, long endDraw)
    {
        (chain, draw, count, IsPaused) = (chainNumber, firstDraw, 0, false);
        rows.Clear();
        rows.EnsureCapacity((int)(endDraw - firstDraw) * method.Rows.Length);
    }

    /// <summary>Takes the parameters' values from the machine. Null unless a prediction has a fault.</summary>
    [MethodImpl(Jit.Hot)]
    public Segment? Add(Machine machine, MoveCounts counts, ReadOnlySpan<double> monitors, CancellationToken cancellation)
    {
        if (IsPaused)
        {
            return null;
        }

        var place = 0;
        foreach (var number in method.Prediction.Parameters)
        {
            var parameter = machine.Program.Graph.Parameters[number];
            for (int element = 0, size = parameter.Size; element < size; element++)
            {
                fed[place++, count] = machine.Read(parameter.Value, element);
            }
        }

        var layout = method.Rows;
        CollectionsMarshal.SetCount(rows, rows.Count + layout.Length);
        var row = CollectionsMarshal.AsSpan(rows)[^layout.Length..];
        layout.CountsOf(row) = counts;
        monitors.CopyTo(layout.MonitorsOf(row));
        return ++count == lanes ? Flush(cancellation) : null;
    }

    /// <summary>Null unless a prediction has a fault.</summary>
    [MethodImpl(Jit.Hot)]
    public Segment? Flush(CancellationToken cancellation)
    {
        if (IsPaused)
        {
            return null;
        }

        if (executor.Run(ChainStreams.Samples(chain, draw), count, cancellation) is var (sample, fault))
        {
            var number = sample - ChainStreams.Samples(chain, 0) + 1;
            var cause = fault.In(new FaultySample(SampleKind.Draw, number, chain + 1));
            return Segment.Failed(method.Options.IterationsFor(number) - 1, cause);
        }

        var length = method.Rows.Length;
        for (var lane = 0; lane < count; lane++)
        {
            reader.Read(lane, CollectionsMarshal.AsSpan(rows).Slice(rows.Count - ((count - lane) * length), length));
        }

        (draw, count) = (draw + count, 0);
        return null;
    }

    public void Dispose() => executor.Dispose();

    /// <summary>The executor asks for one sample's stream only when it replays that sample, which then needs its own parameters.</summary>
    private sealed class Replaying(Generator generator, Predictor predictor) : Generator
    {
        public override UniformStream Substream(long index)
        {
            predictor.fed.ReplayedLane = (int)(index - ChainStreams.Samples(predictor.chain, predictor.draw));
            return generator.Substream(index);
        }

        public override LaneStreams CreateLanes<V>(RowArena arena) => generator.CreateLanes<V>(arena);
    }
}
