using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>Geweke's (1992) z for a chain's first tenth against its last half, with the windows and variances of R's coda.</summary>
internal static class Geweke
{
    public static double Z(ReadOnlySpan<double> chain)
    {
        var (early, earlyVariance) = MeanOf(chain[..(int)Math.Ceiling(1 + (0.1 * (chain.Length - 1)))].ToArray());
        var (late, lateVariance) = MeanOf(chain[((int)Math.Floor(chain.Length - (0.5 * (chain.Length - 1))) - 1)..].ToArray());
        return (early - late) / Math.Sqrt(earlyVariance + lateVariance);
    }

    /// <summary>
    /// The variance comes from the spectrum at 0 of an autoregression. The Levinson-Durbin recursion fits each order in turn, and
    /// Akaike's criterion picks one.
    /// </summary>
    private static (double Mean, double Variance) MeanOf(double[] series)
    {
        var (n, mean) = (series.Length, Vectors.Centre(series));
        var autocovariance = new Autocovariance(series, n);
        var covariances = new double[Math.Min(n - 1, (int)((10 * Maths.Log(n) / Maths.Log(10)) + 1e-9)) + 1];
        double[] weights = [];
        covariances[0] = autocovariance[0];
        double noise = covariances[0], best = double.PositiveInfinity, spectrum = 0;
        for (var order = 0; noise > 0; order++)
        {
            var criterion = (n * Maths.Log(noise)) + (2 * order);
            if (criterion < best)
            {
                var gain = 1 - Vectors.Sum(weights);
                (best, spectrum) = (criterion, noise * n / (n - order - 1) / (gain * gain));
            }

            if (order + 1 == covariances.Length)
            {
                break;
            }

            covariances[order + 1] = autocovariance[order + 1];
            var reflection = covariances[order + 1];
            for (var k = 0; k < order; k++)
            {
                reflection -= weights[k] * covariances[order - k];
            }

            reflection /= noise;
            var longer = new double[order + 1];
            for (var k = 0; k < order; k++)
            {
                longer[k] = weights[k] - (reflection * weights[order - 1 - k]);
            }

            (longer[order], weights, noise) = (reflection, longer, noise * (1 - (reflection * reflection)));
        }

        return (mean, spectrum / n);
    }
}
