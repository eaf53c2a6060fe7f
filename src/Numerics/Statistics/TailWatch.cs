using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics;

/// <summary>
/// The most extreme of the maxima and minima of short runs of samples. Extreme samples seldom share a run, so these are nearly the
/// extreme samples themselves, at no cost for each sample. The order in which they come does not matter.
/// </summary>
/// <param name="size">How many are kept at each end.</param>
internal sealed class TailWatch(int size)
{
    /// <summary>A tail index of 2 or less means an infinite variance; the margin is about one standard error of its estimate.</summary>
    private const double InfiniteVarianceIndex = 2.2;

    /// <summary>Unless one sample holds this share of the squared deviations, the variance has settled whatever the tail's slope.</summary>
    private const double TellingShare = 0.01;

    private const int FewestExtremes = 4;

    /// <summary>Two for each replicate of a point set. More would measure the tail too far in.</summary>
    private const int ExcessesAveraged = 32;

    // Both descend; the minima are negated.
    private readonly double[] maxima = [.. Enumerable.Repeat(double.NegativeInfinity, size)];
    private readonly double[] minima = [.. Enumerable.Repeat(double.NegativeInfinity, size)];
    private long runs;

    public double Least => -minima[0];

    public double Greatest => maxima[0];

    [MethodImpl(Jit.Inline)]
    public void Add(in Moments run)
    {
        if (run.Count > 0)
        {
            runs++;
            Keep(maxima, run.Max);
            Keep(minima, -run.Min);
        }
    }

    public void Absorb(TailWatch other)
    {
        runs += other.runs;
        Array.ForEach(other.maxima, value => Keep(maxima, value));
        Array.ForEach(other.minima, value => Keep(minima, value));
    }

    /// <summary>The index of the heavier tail, by Hill's estimator (1975), if it makes the variance look infinite.</summary>
    public double? HeavyIndex(in Moments all)
    {
        var used = (int)Math.Min(size - 1, Math.Min(runs / 2, all.Events / 8));
        var index = used < FewestExtremes ? double.NaN : Math.Min(Index(maxima, all.Mean, used, all), Index(minima, -all.Mean, used, all));
        return index < InfiniteVarianceIndex ? index : null;
    }

    /// <summary>How far the most extreme values lie beyond the last of them, on average, at each end.</summary>
    public (double Below, double Above) MeanExcesses()
    {
        var used = (int)Math.Min(Math.Min(size - 1, ExcessesAveraged), runs / 2);
        double Excess(double[] extremes) => used == 0 ? 0 : extremes.Take(used).Sum(value => (value - extremes[used]) / used);
        return (Excess(minima), Excess(maxima));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(runs);
        Array.ForEach([.. maxima, .. minima], writer.Write);
    }

    public void Read(BinaryReader reader)
    {
        runs = reader.ReadInt64();
        for (var i = 0; i < 2 * size; i++)
        {
            (i < size ? maxima : minima)[i % size] = reader.ReadDouble();
        }
    }

    private static double Index(double[] extremes, double mean, int used, in Moments all)
    {
        var furthest = (extremes[0] - mean) / all.StandardDeviation;
        if (furthest * furthest < TellingShare * all.Count)
        {
            return double.PositiveInfinity;
        }

        // One huge sample can pull the mean past the others, so they are measured from just below the last of them at most.
        var origin = Math.Min(mean, (2 * extremes[used]) - extremes[used / 2]);
        var logRatios = extremes.Take(used).Sum(value => Maths.Log((value - origin) / (extremes[used] - origin)));
        return double.IsFinite(logRatios) ? used / logRatios : double.PositiveInfinity;
    }

    [MethodImpl(Jit.Inline)]
    private static void Keep(double[] descending, double value)
    {
        var place = descending.Length - 1;
        if (value > descending[place])
        {
            for (; place > 0 && descending[place - 1] < value; place--)
            {
                descending[place] = descending[place - 1];
            }

            descending[place] = value;
        }
    }
}
