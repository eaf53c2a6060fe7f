using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Tallies;

/// <summary>Computes one node of the <see cref="SampleTree"/>, for a method that can tally a leaf from its columns.</summary>
/// <param name="reader">The worker disposes of it.</param>
/// <param name="tally">Of the leaf that the reader holds.</param>
/// <param name="describe">Words a fault.</param>
internal sealed class LeafWorker<T>(ColumnReader reader, Func<ColumnReader, T> tally, Func<SampleFault, Diagnostic> describe) : IUnitWorker
    where T : class, ITally<T>
{
    private SampleFault? fault;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation) => Node(unit.Start, unit.Count, cancellation) is { } total
        ? new UnitOutcome.Counted<T>(total).ToBytes()
        : new UnitOutcome.Faulted(fault!.Sample, describe(fault)).ToBytes();

    public void Dispose() => reader.Dispose();

    /// <summary>Null after a fault.</summary>
    private T? Node(long start, long count, CancellationToken cancellation)
    {
        if (count <= SampleTree.LeafSize)
        {
            fault = reader.Run(start, (int)count, cancellation);
            return fault is null ? tally(reader) : null;
        }

        var left = Node(start, count / 2, cancellation);
        var right = left is null ? null : Node(start + (count / 2), count / 2, cancellation);
        right?.Prepend(left!);
        return right;
    }
}
