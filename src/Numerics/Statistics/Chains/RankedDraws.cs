using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Numerics.Quantiles;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>
/// One quantity's draws from chains of one length, sorted once for all that goes by ranks. Its buffers serve one quantity after another,
/// and each <see cref="SplitChains"/> that it gives holds only until the next.
/// </summary>
internal sealed class RankedDraws(int chains, int length)
{
    /// <summary>The place of the middle draw of a chain of odd length, which is in neither half.</summary>
    private const int Middle = -1;

    private readonly int halfLength = length / 2;
    private readonly NormalScores scores = new(chains * (length & ~1));
    private readonly double[] sorted = new double[chains * length];
    private readonly double[] halves = new double[chains * (length & ~1)];

    /// <summary>Where each sorted draw stands among the chains' halves, or <see cref="Middle"/>.</summary>
    private readonly int[] places = new int[chains * length];
    private readonly ulong[] work = new ulong[2 * chains * length];
    private double[] draws = [];

    public int Chains => chains;

    /// <summary>The chains, one after the other.</summary>
    public ReadOnlySpan<double> Draws => draws;

    [MethodImpl(Jit.Hot)]
    public RankedDraws Take(double[] values)
    {
        // The sort takes finite keys alone.
        for (var i = 0; i < values.Length; i++)
        {
            sorted[i] = values[i] switch { > double.MaxValue => double.MaxValue, >= double.MinValue => values[i], _ => double.MinValue };
        }

        RadixOrder.Find(sorted, work.AsSpan(0, sorted.Length), work.AsSpan(sorted.Length));
        for (var i = 0; i < values.Length; i++)
        {
            var index = (int)work[i];
            sorted[i] = values[index];
            places[i] = length % 2 == 0 ? index : PlaceInOddChains(index);
        }

        draws = values;
        return this;
    }

    /// <summary>Hyndman and Fan's type 7, R's default.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double p)
    {
        double place = p * (sorted.Length - 1), share = place - Math.Floor(place);
        double low = sorted[(int)place], high = sorted[Math.Min((int)place + 1, sorted.Length - 1)];
        return share == 0 || low == high ? low : ((1 - share) * low) + (share * high);
    }

    public double Quantile(double p) => Quantile(sorted, p);

    public SplitChains Values()
    {
        CopyHalves();
        return new SplitChains(halves, halfLength);
    }

    public SplitChains Ranks() => Ranked(sorted, places);

    [MethodImpl(Jit.Hot)]
    public SplitChains AtMostQuantile(double p)
    {
        CopyHalves();
        var bound = Quantile(p);
        foreach (ref var value in halves.AsSpan())
        {
            value = Unsafe.BitCast<bool, byte>(value <= bound);
        }

        return new SplitChains(halves, halfLength);
    }

    /// <summary>The ranks of the distances from the median, which differ between chains of different spread.</summary>
    [MethodImpl(Jit.Hot)]
    public SplitChains FoldedRanks()
    {
        var distances = MemoryMarshal.Cast<ulong, double>(work.AsSpan(0, sorted.Length));
        var order = MemoryMarshal.Cast<ulong, int>(work.AsSpan(sorted.Length));
        var median = Quantile(0.5);
        for (int low = 0, high = sorted.Length - 1; low <= high;)
        {
            // Which side is further is a toss of a coin, so it is no branch.
            int next = high - low, takesLow = Unsafe.BitCast<bool, byte>(median - sorted[low] > sorted[high] - median);
            var taken = high - (next & -takesLow);
            (distances[next], order[next]) = (Math.Abs(sorted[taken] - median), places[taken]);
            (low, high) = (low + takesLow, high - 1 + takesLow);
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
            lead += places[i] == Middle ? 0 : 1 - (2 * (places[i] / halfLength % 2));
            widest = i + 1 < sorted.Length && sorted[i + 1] == sorted[i] ? widest : Math.Max(widest, Math.Abs(lead));
        }

        return 2.0 * widest / scores.Count;
    }

    [MethodImpl(Jit.Inline)]
    private int PlaceInOddChains(int index) => index % length == halfLength ? Middle : index - ((index + halfLength) / length);

    private void CopyHalves()
    {
        for (var half = 0; half < 2 * chains; half++)
        {
            Array.Copy(draws, (half / 2 * length) + (half % 2 * (length - halfLength)), halves, half * halfLength, halfLength);
        }
    }

    [MethodImpl(Jit.Hot)]
    private SplitChains Ranked(ReadOnlySpan<double> values, ReadOnlySpan<int> order)
    {
        for (int start = 0, end, below = 0; start < values.Length; start = end)
        {
            var ties = order[start] == Middle ? 0 : 1;
            for (end = start + 1; end < values.Length && values[end] == values[start]; end++)
            {
                ties += order[end] == Middle ? 0 : 1;
            }

            var score = ties == 0 ? 0 : scores.Of(below, ties);
            below += ties;
            for (var i = start; i < end; i++)
            {
                if (order[i] != Middle)
                {
                    halves[order[i]] = score;
                }
            }
        }

        return new SplitChains(halves, halfLength);
    }
}
