using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Inference.Chains;

/// <summary>The moments of all draws, stored or not, and their sums over 16 to 32 batches of each chain, whose length doubles.</summary>
internal sealed class RunningTotals(int chains, int width)
{
    private const int Batches = 32;

    private Moments[] moments = new Moments[width];

    /// <summary>The first row. Sums are of the differences from it, which keeps their digits.</summary>
    private double[] origin = new double[width];

    /// <summary>By chain, batch and column.</summary>
    private double[] sums = new double[(long)chains * Batches * width];

    public Moments this[int column] => moments[column];

    public static long BatchLength(long draws) => (long)BitOperations.RoundUpToPowerOf2((ulong)((draws + Batches - 1) / Batches));

    /// <summary>Rows must come in the order of their draws, and of their chains within one.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(int chain, long draw, ReadOnlySpan<double> row)
    {
        if (draw == 0 && chain == 0)
        {
            row.CopyTo(origin);
        }

        var length = BatchLength(draw + 1);
        for (var batch = 0; batch < Batches && draw >= Batches && length > BatchLength(draw); batch++)
        {
            for (var i = 0; i < width; i++)
            {
                Sums(chain, batch)[i] = batch < Batches / 2 ? Sums(chain, 2 * batch)[i] + Sums(chain, (2 * batch) + 1)[i] : 0;
            }
        }

        var open = Sums(chain, (int)(draw / length));
        for (var i = 0; i < width; i++)
        {
            open[i] += row[i] - origin[i];
            moments[i] = Moments.Merge(moments[i], new Moments(1, row[i], 0, 0, 0, row[i], row[i], 1, 1));
        }
    }

    /// <summary>
    /// The standard error of a column's mean from the scatter of the full batches, which must be long beside the chains' memory.
    /// </summary>
    public double StandardError(int column, long draws)
    {
        var (length, full) = (BatchLength(draws), (int)(draws / BatchLength(draws)));
        double[] means = [.. Enumerable.Range(0, chains * full).Select(i => Sums(i / full, i % full)[column] / length)];
        Vectors.Centre(means);
        return Math.Sqrt(Vectors.Dot(means, means) / (means.Length - 1) * length / draws / chains);
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<Moments>(moments);
        writer.WriteArray<double>(origin);
        writer.WriteArray<double>(sums);
    }

    public RunningTotals Read(BinaryReader reader)
    {
        (moments, origin, sums) = (reader.ReadArray<Moments>(), reader.ReadArray<double>(), reader.ReadArray<double>());
        return this;
    }

    [MethodImpl(Jit.Inline)]
    private Span<double> Sums(int chain, int batch) => sums.AsSpan(((chain * Batches) + batch) * width, width);
}
