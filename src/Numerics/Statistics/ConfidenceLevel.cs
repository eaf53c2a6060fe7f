using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.SpecialFunctions;

namespace Ulam.Numerics.Statistics;

/// <summary>Two-sided intervals at one level, strictly between 0 and 1. An instance is for one thread.</summary>
internal sealed class ConfidenceLevel(double level)
{
    /// <summary>Up to this many events Wilson's near bound is too close, and coverage falls to 84%.</summary>
    private const int FewEvents = 3;

    private readonly double z = -Maths.InverseNormal((1 - level) / 2);

    /// <summary>Most of a job's outputs have the same count.</summary>
    private (long Count, double Multiplier) latest = (0, double.NaN);

    /// <summary>The multiple of a standard error on either side of a mean: Student's t with count - 1 degrees of freedom.</summary>
    public double Multiplier(long count)
    {
        if (count != latest.Count)
        {
            latest = (count, count < 2 ? double.NaN : StudentT.Invert(Maths.Log1p(2 * level / (1 - level)), count - 1));
        }

        return latest.Multiplier;
    }

    /// <summary>Wilson's interval, with the Poisson bound of Brown, Cai and DasGupta (2001) beside very few events.</summary>
    public (double Lower, double Upper) Binomial(long events, long count) =>
        (events <= FewEvents ? NearBound(events, count) : Wilson(events, count, -z),
            count - events <= FewEvents ? 1 - NearBound(count - events, count) : Wilson(events, count, z));

    private static double Wilson(double events, double count, double z) =>
        (events + (z * z / 2) + (z * Math.Sqrt((events * (count - events) / count) + (z * z / 4)))) / (count + (z * z));

    private double NearBound(long events, long count) =>
        events == 0 ? 0 : Math.Min(IncompleteGamma.Quantile(Maths.Log((1 - level) / level), events) / count, Wilson(events, count, -z));
}
