using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Quantiles;

/// <summary>
/// A summary of independent samples, of bounded size, for given quantiles. Neighbouring samples are gathered into cells, and a cell
/// takes the value of one of its samples, picked by a hash with a chance equal to its share. So every rank stays unbiased, every
/// value is one that occurred, and equal values are never parted. The same merges in the same order give the same bits.
/// </summary>
internal sealed class QuantileSketch(SketchPlan plan)
{
    private readonly List<double> values = [];

    /// <summary>Empty where all weights are 1.</summary>
    private readonly List<double> weights = [];
    private readonly List<Cell> cells = [];

    /// <summary>The weight that counts as probability 1: the number of samples, unless weights are normalised.</summary>
    public double Mass { get; private set; }

    /// <summary>Starts anew with these samples. Without weights, each has weight 1; with them, none may be 0.</summary>
    public void Reset(ReadOnlySpan<double> samples, ReadOnlySpan<double> sampleWeights, double mass)
    {
        values.Clear();
        weights.Clear();
        cells.Clear();
        values.AddRange(samples);
        weights.AddRange(sampleWeights);
        Mass = mass;
    }

    [MethodImpl(Jit.Hot)]
    public void Absorb(QuantileSketch other)
    {
        Mass += other.Mass;
        values.AddRange(CollectionsMarshal.AsSpan(other.values));
        weights.AddRange(CollectionsMarshal.AsSpan(other.weights));
        if (values.Count >= plan.RawLimit || other.cells.Count > 0)
        {
            if (values.Count >= plan.RawLimit && weights.Count == 0 && cells.Count == 0 && !plan.IsCompact)
            {
                CollectionsMarshal.SetCount(cells, Binning.Bins);
                var (binned, left) = Binning.Gather(plan, CollectionsMarshal.AsSpan(values), CollectionsMarshal.AsSpan(cells));
                CollectionsMarshal.SetCount(cells, binned);
                CollectionsMarshal.SetCount(values, left);
            }

            var merged = Merge(CollectionsMarshal.AsSpan(other.cells), out var count);
            Compress(merged.AsSpan(0, count));
            ArrayPool<Cell>.Shared.Return(merged);
        }
    }

    /// <summary>All of it, in ascending order, with no two cells of one value.</summary>
    public Cell[] ToCells()
    {
        var merged = Merge([], out var count);
        var result = merged[..count];
        ArrayPool<Cell>.Shared.Return(merged);
        return result;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Mass);
        Write(writer, values);
        Write(writer, weights);
        Write(writer, cells);
    }

    public void Read(BinaryReader reader)
    {
        Mass = reader.ReadDouble();
        Read(reader, values);
        Read(reader, weights);
        Read(reader, cells);
    }

    private static void Write<T>(BinaryWriter writer, List<T> items) where T : unmanaged
    {
        writer.Write(items.Count);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)));
    }

    private static void Read<T>(BinaryReader reader, List<T> items) where T : unmanaged
    {
        var count = reader.ReadInt32();
        CollectionsMarshal.SetCount(items, (uint)count <= reader.BaseStream.Length ? count : throw new EndOfStreamException());
        reader.ReadExactly(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)));
    }

    /// <summary>Two ascending runs as one, in which equal values share a cell.</summary>
    [MethodImpl(Jit.Apart)]
    private static int Interleave(ReadOnlySpan<Cell> a, ReadOnlySpan<Cell> b, Span<Cell> target)
    {
        var count = 0;
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            ref readonly var next = ref j == b.Length || (i < a.Length && a[i].Value <= b[j].Value) ? ref a[i++] : ref b[j++];
            if (count > 0 && target[count - 1].Value == next.Value)
            {
                target[count - 1] = Cell.Of(next.Value, target[count - 1], next);
            }
            else
            {
                target[count++] = next;
            }
        }

        return count;
    }

    /// <summary>Its own samples and cells, and others, in order, in a rented array.</summary>
    private Cell[] Merge(ReadOnlySpan<Cell> others, out int count)
    {
        var merged = ArrayPool<Cell>.Shared.Rent(values.Count + cells.Count + others.Length);
        var own = CollectionsMarshal.AsSpan(cells);
        if (values.Count == 0 || own.Length + others.Length == 0)
        {
            count = values.Count == 0 ? Interleave(own, others, merged) : SortSamples(merged);
            return merged;
        }

        var spare = ArrayPool<Cell>.Shared.Rent(merged.Length);
        var sorted = SortSamples(spare);
        var gathered = Interleave(own, others, spare.AsSpan(sorted));
        count = Interleave(spare.AsSpan(0, sorted), spare.AsSpan(sorted, gathered), merged);
        ArrayPool<Cell>.Shared.Return(spare);
        return merged;
    }

    [MethodImpl(Jit.Apart)]
    private int SortSamples(Span<Cell> target)
    {
        ReadOnlySpan<double> samples = CollectionsMarshal.AsSpan(values), sampleWeights = CollectionsMarshal.AsSpan(weights);
        var order = ArrayPool<ulong>.Shared.Rent(2 * samples.Length);
        RadixOrder.Find(samples, order, order.AsSpan(samples.Length));
        var (count, previous) = (0, double.NaN);
        foreach (int index in order.AsSpan(0, samples.Length))
        {
            double value = samples[index] + 0.0, weight = sampleWeights.IsEmpty ? 1 : sampleWeights[index];
            if (value == previous)
            {
                target[count - 1].Weight += weight;
                target[count - 1].Square += weight * weight;
            }
            else
            {
                target[count++] = Cell.Of(value, weight);
                previous = value;
            }
        }

        ArrayPool<ulong>.Shared.Return(order);
        return count;
    }

    [MethodImpl(Jit.Apart)]
    private void Compress(Span<Cell> sorted)
    {
        values.Clear();
        weights.Clear();
        cells.Clear();
        double total = 0, fingerprint = 0, least = sorted[0].Value;
        foreach (ref var cell in sorted)
        {
            total += cell.Weight;
            fingerprint += cell.Weight * (cell.Value - least);
        }

        var sizes = new CellSizes(plan, sorted, total, Mass);
        var hash = BitConverter.DoubleToUInt64Bits(double.IsFinite(fingerprint) ? fingerprint : total);
        var below = 0.0;
        for (int start = 0, end; start < sorted.Length; start = end)
        {
            double weight = sorted[start].Weight, allowed = sizes.At(below);
            for (end = start + 1; end < sorted.Length && weight + sorted[end].Weight <= allowed; end++)
            {
                weight += sorted[end].Weight;
            }

            var pick = (long)(Scrambling.Hash(hash, (ulong)start) >> 11) * (1.0 / (1L << 53));
            cells.Add(end == start + 1 ? sorted[start] : Gather(sorted[start..end], weight * pick));
            below += weight;
        }
    }

    /// <summary>One cell for all, with the value of the one in which the given weight is reached.</summary>
    [MethodImpl(Jit.Inline)]
    private static Cell Gather(Span<Cell> group, double pick)
    {
        var chosen = 0;
        foreach (ref var member in group[..^1])
        {
            pick -= member.Weight;
            chosen += pick >= 0 ? 1 : 0;
        }

        return Cell.Of(group[chosen].Value, group);
    }
}
