using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.Statistics;

/// <summary>Two-sided intervals at one level, strictly between 0 and 1. An instance is for one thread.</summary>
internal sealed class ConfidenceLevel(double level)
{
    /// <summary>From here on Fisher's expansion of the t quantile is right to 1e-10 at the usual levels.</summary>
    private const int ManyDegrees = 300;

    /// <summary>Up to this many events Wilson's near bound is too close, and coverage falls to 84%.</summary>
    private const int FewEvents = 3;

    private readonly double z = -Maths.InverseNormal((1 - level) / 2);
    private readonly Dictionary<long, double> smallSampleQuantiles = [];

    /// <summary>The multiple of a standard error on either side of a mean: Student's t with count - 1 degrees of freedom.</summary>
    public double Multiplier(long count)
    {
        double degrees = count - 1, square = z * z;
        if (degrees >= ManyDegrees)
        {
            // Abramowitz and Stegun 26.7.5.
            var third = (((((3 * square) + 19) * square) + 17) * square) - 15;
            var fourth = (((((((79 * square) + 776) * square) + 1482) * square) - 1920) * square) - 945;
            var sum = (((((5 * square) + 16) * square) + 3) / 96) + (((third / 384) + (fourth / 92160 / degrees)) / degrees);
            return z * (1 + ((((square + 1) / 4) + (sum / degrees)) / degrees));
        }

        if (!smallSampleQuantiles.TryGetValue(count, out var quantile))
        {
            smallSampleQuantiles[count] = quantile = count < 2 ? double.NaN : Solve(t => CentralMass(t, (int)degrees), level);
        }

        return quantile;
    }

    /// <summary>Wilson's interval, with the Poisson bound of Brown, Cai and DasGupta (2001) beside very few events.</summary>
    public (double Lower, double Upper) Binomial(long events, long count) =>
        (events <= FewEvents ? NearBound(events, count) : Wilson(events, count, -z),
            count - events <= FewEvents ? 1 - NearBound(count - events, count) : Wilson(events, count, z));

    private static double Wilson(double events, double count, double z) =>
        (events + (z * z / 2) + (z * Math.Sqrt((events * (count - events) / count) + (z * z / 4)))) / (count + (z * z));

    private double NearBound(long events, long count) =>
        events == 0 ? 0 : Math.Min(Solve(mean => PoissonAtLeast(events, mean), 1 - level) / count, Wilson(events, count, -z));

    private static double PoissonAtLeast(long events, double mean)
    {
        double below = 0, mass = Maths.Exp(-mean);
        for (var k = 1; k <= events; mass *= mean / k++)
        {
            below += mass;
        }

        return 1 - below;
    }

    /// <summary>P(|T| ≤ t), by Abramowitz and Stegun 26.7.3 and 26.7.4.</summary>
    private static double CentralMass(double t, int degrees)
    {
        double cosineSquared = degrees / (degrees + (t * t)), sine = t / Math.Sqrt(degrees + (t * t));
        var odd = degrees % 2;
        double sum = 0, term = odd == 1 ? Math.Sqrt(cosineSquared) : 1;
        for (var power = odd; power <= degrees - 2; power += 2)
        {
            sum += term;
            term *= cosineSquared * (power + 1) / (power + 2);
        }

        return odd == 1 ? (Maths.Atan2(t, Math.Sqrt(degrees)) + (sine * sum)) * 2 / Math.PI : sine * sum;
    }

    /// <summary>Bisects the bits of the positive doubles, for a function that rises.</summary>
    private static double Solve(Func<double, double> function, double target)
    {
        long low = 0, high = BitConverter.DoubleToInt64Bits(1e100);
        while (high - low > 1)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = function(BitConverter.Int64BitsToDouble(middle)) < target ? (middle, high) : (low, middle);
        }

        return BitConverter.Int64BitsToDouble(high);
    }
}
