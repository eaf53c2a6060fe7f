using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The failures before so many successes. Arguments: size, p, and 1 - p to full precision.</summary>
internal sealed class NegativeBinomial() : UnivariateDistribution("negative_binomial", ByChance, ByMean)
{
    private static readonly Signature ByChance = new(new("size", Domain.Positive), new("p", Geometric.Chance))
    {
        ToCanonical = a => [a[0], a[1], 1 - a[1]],
    };

    private static readonly Signature ByMean = new(new("size", Domain.Positive), new("mean", Domain.NotNegative))
    {
        ToCanonical = a => [a[0], a[0] / (a[0] + a[1]), a[1] / (a[0] + a[1])],
    };

    private static readonly ElementFunction Inverse = new SearchedQuantile(4, v => Invert(v[0], v[1], v[2], v[3]), cost: 25_000)
    {
        LogOddsOfCount = v => LogOddsAt(v[0], v[1], v[2], v[3]),
    };

    public override bool IsDiscrete => true;

    public override bool IsInvertedBySearch => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    /// <summary>A Poisson count with a gamma mean. Past 1e30 the count's own spread is below that of doubles.</summary>
    public override Formula Sample(Formula[] a, Shape shape)
    {
        var mean = Gamma.Standard(a[0], shape) * a[2] / a[1];
        var isHeld = mean < 1e30;
        return Choose(isHeld, new Variate(Poisson.Instance, shape, Choose(isHeld, mean, 0)), mean);
    }

    /// <summary>
    /// At a huge size, the rounding of p alone would swamp the density. It is then Poisson's to all digits, as at a smaller one.
    /// </summary>
    public override Formula LogDensity(Formula x, Formula[] a)
    {
        const double Huge = 1e20;
        var isPoisson = (a[0] > Huge) & (a[0] * a[2] < 1e6);
        Formula size = Choose(isPoisson, Huge, a[0]), q = a[2] * Choose(isPoisson, a[0] / Huge, 1);
        return Binomial.LogMass(size, x, a[1], q) + Log(size / (size + x));
    }

    public override Tails Cdf(Formula x, Formula[] a) => Beta.Cdf(a[1], a[2], a[0], x + 1);

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Inverse, [p.LogOdds, .. a]);

    private static double LogOddsAt(double k, double size, double p, double q) => IncompleteBeta.LogOdds(p, q, size, k + 1);

    private static double Invert(double logOdds, double size, double p, double q) =>
        Inversion.OfCount(k => LogOddsAt(k, size, p, q), logOdds, size * q / p, Math.Sqrt(size * q) / p);
}
