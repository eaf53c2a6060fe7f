using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Draws;

/// <summary>Sums of some columns over batches of each chain's draws. Whenever the batches are all full, their length doubles.</summary>
/// <param name="chains">How many there are.</param>
/// <param name="width">The columns.</param>
/// <param name="batches">The most of one chain; a power of two.</param>
internal sealed class BatchSums(int chains, int width, int batches)
{
    /// <summary>By chain, batch and column.</summary>
    private double[] sums = new double[(long)chains * batches * width];

    public Span<double> this[int chain, int batch]
    {
        [MethodImpl(Jit.Inline)]
        get => sums.AsSpan(((chain * batches) + batch) * width, width);
    }

    public long BatchLength(long draws) => (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max((draws + batches - 1) / batches, 1));

    /// <summary>The sums to add a chain's next draw to.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<double> Open(int chain, long draw)
    {
        if (draw >= batches && long.IsPow2(draw))
        {
            JoinPairs(chain);
        }

        var doublings = draw < batches ? 0 : BitOperations.Log2((ulong)draw) + 1 - BitOperations.Log2((uint)batches);
        return this[chain, (int)(draw >> doublings)];
    }

    /// <summary>A column's sum over some of a chain's batches.</summary>
    public double Sum(int chain, int column, Range part)
    {
        var (first, count) = part.GetOffsetAndLength(batches);
        return Enumerable.Range(first, count).Aggregate(0.0, (sum, batch) => sum + this[chain, batch][column]);
    }

    public void Write(BinaryWriter writer) => writer.WriteArray<double>(sums);

    public void Read(BinaryReader reader) => sums = reader.ReadArray<double>();

    private void JoinPairs(int chain)
    {
        for (var batch = 0; batch < batches; batch++)
        {
            for (var i = 0; i < width; i++)
            {
                this[chain, batch][i] = batch < batches / 2 ? this[chain, 2 * batch][i] + this[chain, (2 * batch) + 1][i] : 0;
            }
        }
    }
}
