using Ulam.Engine.Jobs;

namespace Ulam.Engine.Simulation;

/// <summary>Hands out a job's samples in order, and decides on prefixes alone when it has ended.</summary>
internal sealed class SimulationPlan<T>(long samples, IEstimator<T> estimator) : IJobPlan where T : ITally<T>
{
    private const int CheckpointFormat = 1;

    private readonly SampleTree<T> tree = new(estimator.Empty, hasStops: estimator.Target is not null);
    private long handedOut;
    private long? expected;

    /// <summary>The lowest fault so far. It ends the job once the prefix reaches its unit.</summary>
    private (long UnitStart, UnitOutcome.Faulted Outcome)? fault;

    public JobEnd? End { get; private set; }

    public JobProgress Progress => End is JobEnd.Completed
        ? new(tree.PrefixLength, tree.PrefixLength)
        : new(tree.SamplesDone, Math.Max(expected ?? samples, tree.SamplesDone));

    public WorkUnit? NextUnit(long preferredCount)
    {
        var unit = End is null ? tree.FirstOpen(handedOut, fault?.UnitStart ?? samples, preferredCount) : null;
        handedOut = unit?.End ?? handedOut;
        return unit;
    }

    public void Accept(WorkUnit unit, byte[] result)
    {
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

    public JobSummary Summarize() => estimator.Summarize(tree.PrefixLength, tree.Total());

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

    /// <summary>A short leaf is left behind when a job is lengthened.</summary>
    private bool BelongsToJob(WorkUnit unit) => unit.Count < SampleTree.LeafSize ? unit.End == samples : unit.End <= samples;

    private void Advance()
    {
        while (End is null && tree.Advance())
        {
            End = MeetsPrecision() ? new JobEnd.Completed(estimator.Target!) : null;
        }

        End ??= tree.PrefixLength == samples ? estimator.EndOf(samples, tree.Total)
            : fault is var (start, outcome) && start <= tree.PrefixLength ? new JobEnd.Failed(outcome.Fault)
            : null;
    }

    private bool MeetsPrecision()
    {
        if (!tree.IsStop(tree.PrefixLength))
        {
            return false;
        }

        var excess = estimator.WorstExcess(tree.Total());
        expected = (long)Math.Min(tree.PrefixLength * excess * excess, samples);
        return excess <= 1;
    }
}
