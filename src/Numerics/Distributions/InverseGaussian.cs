using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: mean, shape.</summary>
internal sealed class InverseGaussian()
    : UnivariateDistribution("inverse_gaussian", new Signature(new("mean", Domain.Positive), new("shape", Domain.Positive)))
{
    public override bool IsInvertedBySearch => true;

    public override PercentileForm ByPercentiles => new(Domain.Positive, (low, high, _) =>
    {
        var (logShape, mean) = PercentileFits.ShapeAndScale(low, high, (p, log) => Quantile(p, [1, Exp(log)]));
        return [mean, mean * Exp(logShape)];
    })
    {
        Limit = "Their ratio has a limit, which for p95 / p5 is 977. A lognormal has none.",
    };

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    /// <summary>Michael, Schucany and Haas (1976), from the larger of their two roots, which does not cancel.</summary>
    public override Formula Sample(Formula[] a, Shape shape)
    {
        var w = Square(Normal.Standard(shape)) * (a[0] / a[1] / 2);
        var root = 1 + w + (Sqrt(w) * Sqrt(w + 2));
        return a[0] * Choose(Uniform.Standard(shape) * (1 + root) < 1, root, 1 / root);
    }

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Choose(Equal(x, 0), -Infinity, (Log(a[1]) / 2) - HalfLogTwoPi - (1.5 * Log(x)) - (a[1] / 2 * Square((x - a[0]) / a[0] / Sqrt(x))));

    /// <summary>The closed form is a difference of normal tails, which cancels far to the right.</summary>
    public override Tails Cdf(Formula x, Formula[] a) => Gig.Instance.Cdf(x / a[0], AsGig(a));

    public override Formula Quantile(Tails p, Formula[] a) => a[0] * Gig.Instance.Quantile(p, AsGig(a));

    private static Formula[] AsGig(Formula[] a) => [-0.5, a[1] / a[0], a[1] / a[0]];
}
