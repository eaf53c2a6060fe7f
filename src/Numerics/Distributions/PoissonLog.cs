using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: the logarithm of the mean.</summary>
internal sealed class PoissonLog()
    : UnivariateDistribution("poisson_log", new Signature(new Parameter("x", new(-Infinity, 34.5, "at most 34.5"))))
{
    public override bool IsDiscrete => true;

    public override bool IsInvertedBySearch => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula Sample(Formula[] a, Shape shape) => new Variate(Poisson.Instance, shape, Exp(a[0]));

    /// <summary>Where the mean would underflow, it is raised and the difference is made up in logarithms.</summary>
    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var held = Max(a[0], -700);
        return Poisson.Instance.LogDensity(x, [Exp(held)]) + Weighted(x, a[0] - held);
    }

    public override Tails Cdf(Formula x, Formula[] a) => Poisson.Instance.Cdf(x, [Exp(a[0])]);

    public override Formula Quantile(Tails p, Formula[] a) => Poisson.Instance.Quantile(p, [Exp(a[0])]);
}
