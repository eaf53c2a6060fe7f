using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: location, scale, shape. A positive shape gives a heavy tail, and a negative one an upper end.</summary>
internal sealed class GeneralizedPareto() : UnivariateDistribution(
    "generalized_pareto", new Signature(new("location", Domain.Finite), new("scale", Domain.Positive), new("shape", Domain.Finite)))
{
    public override PercentileForm ByPercentiles => PercentileFits.GivenShape(this);

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[0], Choose(a[2] < 0, a[0] - (a[1] / a[2]), Infinity));

    public override Formula LogDensity(Formula x, Formula[] a) => -Log(a[1]) - Weighted(a[2] + 1, Hazard(x, a));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogUpper(-Hazard(x, a));

    public override Formula Quantile(Tails p, Formula[] a) =>
        a[0] + (a[1] * Choose(Equal(a[2], 0), -p.LogUpper, Expm1(-a[2] * p.LogUpper) / a[2]));

    /// <summary>-log P(X > x).</summary>
    private static Formula Hazard(Formula x, Formula[] a)
    {
        var z = (x - a[0]) / a[1];
        return Choose(Equal(a[2], 0), z, Log1p(Max(a[2] * z, -1)) / a[2]);
    }
}
