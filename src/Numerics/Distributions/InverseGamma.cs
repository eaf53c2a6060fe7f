using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: shape, scale.</summary>
internal sealed class InverseGamma()
    : UnivariateDistribution("inverse_gamma", new Signature(new("shape", Domain.Positive), new("scale", Domain.Positive)))
{
    public override bool IsInvertedBySearch => true;

    public override PercentileForm ByPercentiles => PercentileFits.ShapeThenScale(this);

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula Sample(Formula[] a, Shape shape) => a[1] / Gamma.Standard(a[0], shape);

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Choose(Equal(x, 0), -Infinity, Gamma.LogDensityOfLog(a[1] / x, a[0]) - Log(x));

    public override Tails Cdf(Formula x, Formula[] a) => Gamma.Instance.Cdf(a[1] / Abs(x), [a[0], 1]).Mirrored;

    public override Formula Quantile(Tails p, Formula[] a) => a[1] / Gamma.Instance.Quantile(p.Mirrored, [a[0], 1]);
}
