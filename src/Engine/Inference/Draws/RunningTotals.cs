using System.Runtime.CompilerServices;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Inference.Draws;

/// <summary>The moments of all draws, stored or not, and their sums over 16 to 32 batches of each chain, whose length doubles.</summary>
internal sealed class RunningTotals(int chains, int width)
{
    private readonly BatchSums sums = new(chains, width, batches: 32);
    private Moments[] moments = new Moments[width];

    /// <summary>The first row. Sums are of the differences from it, which keeps their digits.</summary>
    private double[] origin = new double[width];

    public Moments this[int column] => moments[column];

    public long BatchLength(long draws) => sums.BatchLength(draws);

    /// <summary>Rows must come in the order of their draws, and of their chains within one.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(int chain, long draw, ReadOnlySpan<double> row)
    {
        if (draw == 0 && chain == 0)
        {
            row.CopyTo(origin);
        }

        var open = sums.Open(chain, draw);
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
        double[] means = [.. Enumerable.Range(0, chains * full).Select(i => sums[i / full, i % full][column] / length)];
        Vectors.Centre(means);
        return Math.Sqrt(Vectors.Dot(means, means) / (means.Length - 1) * length / draws / chains);
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<Moments>(moments);
        writer.WriteArray<double>(origin);
        sums.Write(writer);
    }

    public RunningTotals Read(BinaryReader reader)
    {
        (moments, origin) = (reader.ReadArray<Moments>(), reader.ReadArray<double>());
        sums.Read(reader);
        return this;
    }
}
