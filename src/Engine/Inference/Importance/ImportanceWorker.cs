using System.Runtime.CompilerServices;
using Ulam.Engine.Execution;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Inference.Importance;

/// <summary>Computes one node of the sample tree from its leaves.</summary>
internal sealed unsafe class ImportanceWorker(ImportanceMethod method) : IUnitWorker
{
    private const int Leaf = SampleTree.LeafSize;

    private readonly RowLayout layout = method.Rows;
    private readonly BlockExecutor executor = new(
        method.Proposals.Model, method.Job.CreateGenerator(), method.Layout with { LaneCount = Math.Min(method.Layout.LaneCount, Leaf) });

    /// <summary>A leaf's values, column by column.</summary>
    private readonly double[] values = new double[Leaf * method.Rows.Values];
    private readonly double[] row = new double[method.Rows.Values];
    private readonly PriorityQueue<KeptSample, (double Log, long Sample)> kept = new();
    private RowReader? reader;
    private SampleFault? fault;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        fault = null;
        kept.Clear();
        var tally = Node(unit.Start, unit.Count, cancellation);
        tally.Kept = [.. kept.UnorderedItems.Select(item => item.Element).OrderByDescending(sample => sample.Priority)];
        return fault is var (sample, cause)
            ? new UnitOutcome.Faulted(sample, cause.InSample(sample)).ToBytes()
            : new UnitOutcome.Counted<WeightedTally>(tally).ToBytes();
    }

    public void Dispose() => executor.Dispose();

    private WeightedTally Node(long start, long count, CancellationToken cancellation)
    {
        if (count <= Leaf || fault is not null)
        {
            return new WeightedTally(
                fault is null ? OfLeaf(start, (int)count, cancellation) : new WeightedMoments[method.MomentCount], method.Kept);
        }

        WeightedTally left = Node(start, count / 2, cancellation), right = Node(start + (count / 2), count / 2, cancellation);
        right.Prepend(left);
        return right;
    }

    [MethodImpl(Jit.Hot)]
    private WeightedMoments[] OfLeaf(long start, int count, CancellationToken cancellation)
    {
        Span<double> weights = stackalloc double[count], counted = stackalloc double[count], sums = stackalloc double[count];
        var (moments, unit) = (new WeightedMoments[method.MomentCount], double.MinValue);
        for (int offset = 0, lanes = method.Layout.LaneCount; offset < count; offset += lanes)
        {
            fault = executor.Run(start + offset, Math.Min(lanes, count - offset), cancellation);
            if (fault is not null)
            {
                return moments;
            }

            var logs = executor.ValueOf(method.Proposals.Model.LogWeight!);
            for (var i = offset; i < Math.Min(offset + lanes, count); i++)
            {
                weights[i] = *logs.AtLane(i - offset).Element(0);
                unit = Math.Max(unit, weights[i]);
                Take(start + i, i - offset, i, weights[i]);
            }
        }

        foreach (ref var weight in weights)
        {
            weight = Maths.Exp(weight - unit);
        }

        for (var column = 0; column < layout.Columns.Length; column++)
        {
            var top = values.AsSpan(column * Leaf, count);
            for (var i = 0; i < count; i++)
            {
                counted[i] = double.IsNaN(top[i]) ? 0 : weights[i];
            }

            moments[column] = WeightedMoments.Of(top, counted, unit);
            if (layout.Columns[column].Ratio is { } ratio)
            {
                var bottom = values.AsSpan((layout.Columns.Length + ratio) * Leaf, count);
                for (var i = 0; i < count; i++)
                {
                    sums[i] = top[i] + bottom[i];
                }

                moments[layout.Columns.Length + ratio] = WeightedMoments.Of(bottom, counted, unit);
                moments[layout.Values + ratio] = WeightedMoments.Of(sums, counted, unit);
            }
        }

        moments[^1] = WeightedMoments.Of(weights, weights, unit);
        return moments;
    }

    [MethodImpl(Jit.Hot)]
    private void Take(long sample, int lane, int place, double logWeight)
    {
        reader ??= new RowReader(layout, executor);
        reader.Read(lane, row);
        for (var column = 0; column < row.Length; column++)
        {
            values[(column * Leaf) + place] = row[column];
        }

        // The uniform comes from a key of its own, so it is independent of the sample's draws under any generator.
        var log = logWeight - Maths.Log(Philox.ToUniform(OneLane.FromBits(Philox.Block(~method.Job.Seed, (ulong)sample, 0).First)).Value);
        var isFull = kept.Count == method.Kept;
        if (double.IsFinite(log) && (!isFull || (kept.TryPeek(out _, out var least) && log >= least.Log)))
        {
            kept.Enqueue(new KeptSample((log, sample), logWeight, [.. row]), (log, sample));
            _ = isFull ? kept.Dequeue() : null;
        }
    }
}
