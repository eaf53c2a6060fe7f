using System.Buffers;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>One quantity's draws from chains of one length, sorted once for all that goes by ranks.</summary>
internal sealed class RankedDraws
{
    private readonly int halfLength;
    private readonly double[] sorted;

    /// <summary>Where each sorted draw stands among the chains' halves; -1 for the middle of a chain of odd length.</summary>
    private readonly int[] places;
    private readonly NormalScores scores;

    [MethodImpl(Jit.Hot)]
    public RankedDraws(double[] draws, int chains, NormalScores scores)
    {
        var length = draws.Length / chains;
        (halfLength, sorted, places, this.scores) = (length / 2, new double[draws.Length], new int[draws.Length], scores);

        // The sort takes finite keys alone.
        for (var i = 0; i < draws.Length; i++)
        {
            sorted[i] = double.MinNumber(double.MaxNumber(draws[i], double.MinValue), double.MaxValue);
        }

        var order = ArrayPool<ulong>.Shared.Rent(2 * draws.Length);
        RadixOrder.Find(sorted, order, order.AsSpan(draws.Length));
        for (var i = 0; i < draws.Length; i++)
        {
            var index = (int)order[i];
            sorted[i] = draws[index];
            places[i] = length % 2 == 0 ? index : index % length == halfLength ? -1 : index - ((index + halfLength) / length);
        }

        ArrayPool<ulong>.Shared.Return(order);
    }

    /// <summary>Hyndman and Fan's type 7, R's default.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double p)
    {
        double place = p * (sorted.Length - 1), share = place - Math.Floor(place);
        double low = sorted[(int)place], high = sorted[Math.Min((int)place + 1, sorted.Length - 1)];
        return share == 0 || low == high ? low : ((1 - share) * low) + (share * high);
    }

    public double Quantile(double p) => Quantile(sorted, p);

    public SplitChains Values() => Halves(sorted);

    public SplitChains Ranks() => Ranked(sorted, places);

    [MethodImpl(Jit.Hot)]
    public SplitChains AtMostQuantile(double p)
    {
        var (bound, indicators) = (Quantile(p), new double[sorted.Length]);
        for (var i = 0; i < sorted.Length && sorted[i] <= bound; i++)
        {
            indicators[i] = 1;
        }

        return Halves(indicators);
    }

    /// <summary>The ranks of the distances from the median, which differ between chains of different spread.</summary>
    [MethodImpl(Jit.Hot)]
    public SplitChains FoldedRanks()
    {
        var (median, distances, order) = (Quantile(0.5), new double[sorted.Length], new int[sorted.Length]);
        for (int low = 0, high = sorted.Length - 1; low <= high;)
        {
            var next = high - low;
            var taken = median - sorted[low] > sorted[high] - median ? low++ : high--;
            (distances[next], order[next]) = (Math.Abs(sorted[taken] - median), places[taken]);
        }

        return Ranked(distances, order);
    }

    /// <summary>The Kolmogorov-Smirnov distance between the chains' first halves and their second.</summary>
    [MethodImpl(Jit.Hot)]
    public double DistanceOfHalves()
    {
        int lead = 0, widest = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            lead += places[i] < 0 ? 0 : 1 - (2 * (places[i] / halfLength % 2));
            widest = i + 1 < sorted.Length && sorted[i + 1] == sorted[i] ? widest : Math.Max(widest, Math.Abs(lead));
        }

        return 2.0 * widest / scores.Count;
    }

    [MethodImpl(Jit.Hot)]
    private SplitChains Halves(double[] values)
    {
        var halves = new double[scores.Count];
        for (var i = 0; i < values.Length; i++)
        {
            if (places[i] >= 0)
            {
                halves[places[i]] = values[i];
            }
        }

        return new SplitChains(halves, halfLength);
    }

    [MethodImpl(Jit.Hot)]
    private SplitChains Ranked(double[] values, int[] order)
    {
        var halves = new double[scores.Count];
        for (int start = 0, end = 0, below = 0; start < values.Length; start = end)
        {
            var ties = 0;
            for (; end < values.Length && values[end] == values[start]; end++)
            {
                ties += order[end] < 0 ? 0 : 1;
            }

            var score = ties == 0 ? 0 : scores.Of(below, ties);
            below += ties;
            foreach (var place in order.AsSpan(start..end))
            {
                if (place >= 0)
                {
                    halves[place] = score;
                }
            }
        }

        return new SplitChains(halves, halfLength);
    }
}

/// <summary>Blom's normal scores for the ranks among a fixed number of draws, which all of a job's outputs share.</summary>
internal sealed class NormalScores
{
    private readonly double[] table;

    [MethodImpl(Jit.Hot)]
    public NormalScores(int count)
    {
        table = new double[count];
        for (var below = 0; below < (count + 1) / 2; below++)
        {
            table[count - 1 - below] = -(table[below] = OfRank(below + 1));
        }
    }

    public int Count => table.Length;

    /// <summary>Equal draws share their mean rank.</summary>
    [MethodImpl(Jit.Inline)]
    public double Of(int below, int ties) => ties % 2 == 1 ? table[below + (ties / 2)] : OfRank(below + ((ties + 1) / 2.0));

    private double OfRank(double rank) => Maths.InverseNormal((rank - 0.375) / (Count + 0.25));
}
