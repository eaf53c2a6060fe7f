using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// The law of maxima, with the CDF exp(-(1 + shape z)^(-1 / shape)). Arguments: location, scale, shape. A positive shape gives a heavy
/// tail and a lower end, and a negative one an upper end.
/// </summary>
internal sealed class GeneralizedExtremeValue() : UnivariateDistribution(
    "generalized_extreme_value",
    new Signature(new("location", Domain.Finite), new("scale", Domain.Positive), new("shape", Domain.Finite)))
{
    /// <summary>Below this, three terms of a series are exact. Unlike the quotients, they keep their derivatives at a shape of 0.</summary>
    private const double SeriesLimit = 1e-5;

    public override PercentileForm ByPercentiles => PercentileFits.GivenShape(this);

    public override (Formula Lower, Formula Upper) Support(Formula[] a)
    {
        var end = a[0] - (a[1] / a[2]);
        return (Choose(a[2] > 0, end, -Infinity), Choose(a[2] < 0, end, Infinity));
    }

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        Formula y = ToGumbel(x, a), exceedances = Exp(-y);
        return Choose(Equal(exceedances, Infinity), -Infinity, -Log(a[1]) - Weighted(a[2] + 1, y) - exceedances);
    }

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogHazard(-ToGumbel(x, a)).Mirrored;

    public override Formula Quantile(Tails p, Formula[] a)
    {
        Formula y = -p.Mirrored.LogHazard, t = a[2] * y;
        return a[0] + (a[1] * Choose(Abs(t) < SeriesLimit, y * (1 + (t * (0.5 + (t * (1.0 / 6))))), Expm1(t) / a[2]));
    }

    /// <summary>log(1 + shape z) / shape, which has the standard Gumbel law.</summary>
    private static Formula ToGumbel(Formula x, Formula[] a)
    {
        Formula z = Clamp((x - a[0]) / a[1], double.MinValue, double.MaxValue), t = Max(a[2] * z, -1);
        return Choose(Abs(t) < SeriesLimit, z * (1 - (t * (0.5 - (t * (1.0 / 3))))), Log1p(t) / a[2]);
    }
}
