using Ulam.Engine.Jobs;

namespace Ulam.Engine.Tallies;

/// <summary>Hands out a job's samples in order, and decides on prefixes alone when it has ended.</summary>
internal sealed class SimulationPlan<T>(long requested, IEstimator<T> estimator, SampleGrid grid) : IJobPlan where T : ITally<T>
{
    private const int CheckpointFormat = 1;

    private readonly SampleTree<T> tree = new(estimator.Empty, hasStops: estimator.Target is not null, grid);
    private readonly long ticks = grid.TicksFor(requested);
    private long handedOut;
    private long? expected;

    /// <summary>The lowest fault so far. It ends the job once the prefix reaches its unit.</summary>
    private (long UnitStart, UnitOutcome.Faulted Outcome)? fault;

    public SimulationPlan(long samples, IEstimator<T> estimator)
        : this(samples, estimator, SampleGrid.Plain)
    {
    }

    public JobEnd? End { get; private set; }

    public JobProgress Progress => End is JobEnd.Completed
        ? InSamples(tree.PrefixLength, tree.PrefixLength)
        : InSamples(tree.SamplesDone, Math.Max(expected ?? ticks, tree.SamplesDone));

    public WorkUnit? NextUnit(long preferredCount)
    {
        var unit = End is null ? tree.FirstOpen(handedOut, fault?.UnitStart ?? ticks, preferredCount / grid.SamplesPerTick) : null;
        handedOut = unit?.End ?? handedOut;
        return unit is { } open ? grid.InSamples(open) : null;
    }

    public void Accept(WorkUnit unit, byte[] result)
    {
        unit = grid.InTicks(unit);
        if (End is not null || !BelongsToJob(unit))
        {
            return;
        }

        switch (UnitOutcome.FromBytes(estimator, result))
        {
            case UnitOutcome.Counted<T> counted:
                tree.Add(new SampleTree<T>.Node(unit, counted.Tally));
                break;
            case UnitOutcome.Faulted faulted when faulted.Sample < (fault?.Outcome.Sample ?? long.MaxValue):
                fault = (unit.Start, faulted);
                break;
        }

        Advance();
    }

    public JobSummary Summarize()
    {
        var length = grid.Whole(tree.PrefixLength);
        var summary = estimator.Summarize(length * grid.SamplesPerTick, tree.Total(length));
        return length == ticks && summary.Samples != requested ? summary with { RequestedSamples = requested } : summary;
    }

    public byte[] Checkpoint() => Bytes.Write(writer =>
    {
        writer.Write(CheckpointFormat);
        writer.Write(tree.PrefixLength);
        var nodes = tree.Nodes;
        writer.Write(nodes.Count);
        foreach (var (range, tally) in nodes)
        {
            writer.Write(range.Start);
            writer.Write(range.Count);
            tally.Write(writer);
        }
    });

    /// <summary>A fault is not stored: its unit is computed again.</summary>
    public SimulationPlan<T> Restore(BinaryReader reader)
    {
        reader.RequireFormat(CheckpointFormat);
        var prefixLength = reader.ReadInt64();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            var node = new SampleTree<T>.Node(new WorkUnit(reader.ReadInt64(), reader.ReadInt64()), estimator.Read(reader));
            if (BelongsToJob(node.Range) && node.Range.End <= prefixLength)
            {
                tree.AppendToPrefix(node);
            }
            else if (BelongsToJob(node.Range))
            {
                tree.Add(node);
            }
        }

        End = MeetsPrecision() ? new JobEnd.Completed(estimator.Target!) : null;
        Advance();
        return this;
    }

    private JobProgress InSamples(long done, long all) => new(done * grid.SamplesPerTick, all * grid.SamplesPerTick);

    /// <summary>A short leaf is left behind when a job is lengthened.</summary>
    private bool BelongsToJob(WorkUnit unit) => unit.Count < grid.LeafSize ? unit.End == ticks : unit.End <= ticks;

    private void Advance()
    {
        while (End is null && tree.Advance())
        {
            End = MeetsPrecision() ? new JobEnd.Completed(estimator.Target!) : null;
        }

        if (tree.PrefixLength == ticks)
        {
            End ??= estimator.EndOf(requested, () => tree.Total(ticks));
        }
        else if (fault is var (start, outcome) && start <= tree.PrefixLength)
        {
            End ??= new JobEnd.Failed(outcome.Fault);
        }
    }

    private bool MeetsPrecision()
    {
        if (!tree.IsStop(tree.PrefixLength))
        {
            return false;
        }

        var excess = estimator.WorstExcess(tree.Total(tree.PrefixLength));
        expected = (long)Math.Min(tree.PrefixLength * excess * excess, ticks);
        return excess <= 1;
    }
}
