using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>How samples hang together, which decides where the error of their mean is read from.</summary>
internal enum SampleDependence
{
    /// <summary>They are independent.</summary>
    None,

    /// <summary>Samples 2k and 2k + 1 are independent draws from one stratum.</summary>
    StratumPairs,

    /// <summary>Sample i belongs to independent replicate i mod 16.</summary>
    Replicates,
}

/// <summary>
/// The means and centred cross products of a few series of values, with what else the covariance of those means needs. Each series is
/// in units of a power of two of its own, so that weights of 1e-200 keep their squares.
/// </summary>
internal sealed class SeriesSums(int series, SampleDependence dependence)
{
    private const int Replicates = Designs.ReplicatedPoints.Replicates;

    /// <summary>That of a series of zeros, which any other outweighs.</summary>
    private const int LeastExponent = -1000;

    private readonly int[] exponents = new int[series];
    private readonly double[] means = new double[series];
    private readonly double[] cross = new double[series * series];

    /// <summary>The cross products of the differences within pairs, or each replicate's means less the overall ones.</summary>
    private readonly double[] spread = new double[series * dependence switch
    {
        SampleDependence.None => 0,
        SampleDependence.Replicates => Replicates,
        _ => series,
    }];

    public long Count { get; private set; }

    /// <summary>Those of <see cref="CovarianceOfMeans"/>.</summary>
    public long Degrees => dependence switch
    {
        SampleDependence.None => Count - 1,
        SampleDependence.Replicates => Replicates - 1,
        _ => Count / 2,
    };

    public int Exponent(int i) => exponents[i];

    /// <summary>In units of 2^<see cref="Exponent"/>, as all else is.</summary>
    public double Mean(int i) => means[i];

    public double Covariance(int i, int j) => cross[(i * series) + j] / (Count - 1);

    public double CovarianceOfMeans(int i, int j) => dependence switch
    {
        SampleDependence.None => Covariance(i, j) / Count,
        SampleDependence.StratumPairs => spread[(i * series) + j] / Count / Count,
        _ => Vectors.Dot(spread.AsSpan(i * Replicates, Replicates), spread.AsSpan(j * Replicates)) / (Replicates * (Replicates - 1)),
    };

    /// <summary>
    /// Starts anew with the first values of each row, which it overwrites. They are whole pairs, or whole rounds of replicates.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Reset(double[][] rows, int count)
    {
        Count = count;
        for (var i = 0; i < series && count > 0; i++)
        {
            var values = rows[i].AsSpan(0, count);
            exponents[i] = Normalise(values);

            // Shifted by its first value, a constant series has exactly that mean.
            var first = values[0];
            Vectors.Shift(values, -first);
            means[i] = first + Vectors.Centre(values);
            for (var k = 0; dependence == SampleDependence.Replicates && k < Replicates; k++)
            {
                var sum = 0.0;
                for (var at = k; at < count; at += Replicates)
                {
                    sum += values[at];
                }

                spread[(i * Replicates) + k] = sum * Replicates / count;
            }
        }

        Multiply(rows, count, cross);
        if (dependence == SampleDependence.StratumPairs)
        {
            foreach (var row in rows.AsSpan(0, series))
            {
                for (var pair = 0; pair < count / 2; pair++)
                {
                    row[pair] = row[2 * pair] - row[(2 * pair) + 1];
                }
            }

            Multiply(rows, count / 2, spread);
        }
    }

    /// <summary>Takes in other samples. Swapping the two can change the last bits.</summary>
    [MethodImpl(Jit.Hot)]
    public void Absorb(SeriesSums other)
    {
        if (other.Count == 0)
        {
            return;
        }

        // Per series: what brings each side to the common unit, and the gap between their means.
        Span<(double Own, double Other, double Gap)> moves = stackalloc (double, double, double)[series];
        double share = (double)other.Count / (Count + other.Count), rest = (double)Count / (Count + other.Count);
        for (var i = 0; i < series; i++)
        {
            var exponent = Count == 0 ? other.exponents[i] : Math.Max(exponents[i], other.exponents[i]);
            double own = Count == 0 ? 0 : Power(exponents[i] - exponent), theirs = Power(other.exponents[i] - exponent);
            moves[i] = (own, theirs, (other.means[i] * theirs) - (means[i] * own));
            (exponents[i], means[i]) = (exponent, (means[i] * own) + (moves[i].Gap * share));
            for (var k = i * Replicates; dependence == SampleDependence.Replicates && k < (i + 1) * Replicates; k++)
            {
                spread[k] = (spread[k] * own * rest) + (other.spread[k] * theirs * share);
            }
        }

        for (int i = 0, k = 0; i < series; i++)
        {
            for (var j = 0; j < series; j++, k++)
            {
                double own = moves[i].Own * moves[j].Own, theirs = moves[i].Other * moves[j].Other;
                cross[k] = (cross[k] * own) + (other.cross[k] * theirs) + (moves[i].Gap * moves[j].Gap * (Count * share));
                if (dependence == SampleDependence.StratumPairs)
                {
                    spread[k] = (spread[k] * own) + (other.spread[k] * theirs);
                }
            }
        }

        Count += other.Count;
    }

    public void Clear() => Count = 0;

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        if (Count > 0)
        {
            Array.ForEach(exponents, writer.Write);
            Array.ForEach([.. means, .. cross, .. spread], writer.Write);
        }
    }

    public void Read(BinaryReader reader)
    {
        Count = reader.ReadInt64();
        for (var i = 0; i < series && Count > 0; i++)
        {
            exponents[i] = reader.ReadInt32();
        }

        foreach (var numbers in Count > 0 ? new[] { means, cross, spread } : [])
        {
            for (var k = 0; k < numbers.Length; k++)
            {
                numbers[k] = reader.ReadDouble();
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static double Power(int exponent) => exponent == 0 ? 1 : Math.ScaleB(1, exponent);

    [MethodImpl(Jit.Inline)]
    private static int Normalise(Span<double> values)
    {
        if (Vectors.Dot(values, values) is > 1e-80 and < 1e80)
        {
            return 0;
        }

        var largest = 0.0;
        foreach (var value in values)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        var exponent = Math.Clamp(Math.ILogB(largest), LeastExponent, -LeastExponent);
        Vectors.Scale(values, Power(-exponent));
        return exponent;
    }

    [MethodImpl(Jit.Inline)]
    private void Multiply(double[][] rows, int count, double[] products)
    {
        for (var i = 0; i < series; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                products[(i * series) + j] = Vectors.Dot(rows[i].AsSpan(0, count), rows[j]);
                products[(j * series) + i] = products[(i * series) + j];
            }
        }
    }
}
