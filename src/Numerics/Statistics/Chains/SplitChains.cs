using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>
/// R-hat and the effective size of the halves of some chains, as Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021) define them
/// and R's posterior package computes them. Both are NaN for draws that are all equal.
/// </summary>
internal sealed class SplitChains
{
    private readonly int length;
    private readonly int size;
    private readonly Autocovariance autocovariance;
    private readonly double within;
    private readonly double pooled;

    /// <param name="halves">The halves, one after the other. They are centred in place.</param>
    /// <param name="length">The length of each.</param>
    public SplitChains(double[] halves, int length)
    {
        (this.length, size) = (length, halves.Length);
        var isConstant = !halves.AsSpan().ContainsAnyExcept(halves[0]);
        var means = new double[size / length];
        for (var half = 0; half < means.Length; half++)
        {
            means[half] = Vectors.Centre(halves.AsSpan(half * length, length));
        }

        Vectors.Centre(means);
        autocovariance = new Autocovariance(halves, length);
        var variance = isConstant ? double.NaN : autocovariance[0];
        within = variance * length / (length - 1);
        pooled = variance + (Vectors.Dot(means, means) / (means.Length - 1));
    }

    public double RHat => Math.Sqrt(pooled / within);

    public double EffectiveSize() => EffectiveSize(pooled);

    /// <summary>What it would be if the halves agreed with each other.</summary>
    public double EffectiveSizeWithin() => EffectiveSize(within);

    /// <summary>Sums the autocorrelations in pairs while those are positive, and makes the pairs fall (Geyer 1992).</summary>
    private double EffectiveSize(double variance)
    {
        if (length < 3 || !(variance > 0))
        {
            return double.NaN;
        }

        double Correlation(int lag) => 1 - ((within - autocovariance[lag]) / variance);
        double even = 1, odd = Correlation(1), sum = 0, previous = double.PositiveInfinity;
        var lag = 0;
        for (; lag < length - 5 && even + odd > 0; lag += 2)
        {
            previous = Math.Min(previous, even + odd);
            sum += previous;
            (even, odd) = (Correlation(lag + 2), Correlation(lag + 3));
        }

        var lastTerm = even > 0 || even + odd >= 0 ? even : 0;
        var time = lag == 0 ? 2 : (2 * sum) - 1 + lastTerm;

        // The estimate is unstable for strongly alternating chains, so it is capped.
        return size / Math.Max(time, Maths.Log(10) / Maths.Log(size));
    }
}
