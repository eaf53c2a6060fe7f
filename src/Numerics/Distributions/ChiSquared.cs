using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: df, noncentrality. It is twice a gamma law whose shape is df / 2 plus a Poisson count.</summary>
internal sealed class ChiSquared()
    : UnivariateDistribution("chi_squared", new Signature(new("df", Domain.Positive), new("noncentrality", Poisson.Mean, 0)))
{
    private static readonly ElementFunction Density = new ScalarFunction(3, v => new NoncentralGamma(v[1], v[2]).LogDensity(v[0]), 30_000);
    private static readonly ElementFunction LogOdds = new ScalarFunction(3, v => new NoncentralGamma(v[1], v[2]).LogOdds(v[0]), 100_000);
    private static readonly ElementFunction Inverse =
        new SearchedQuantile(3, v => new NoncentralGamma(v[1], v[2]).Quantile(v[0]), 800_000);

    public override bool IsInvertedBySearch => true;

    /// <summary>The search is in log(df / noncentrality) and -log(df + noncentrality).</summary>
    public override PercentileForm ByPercentiles => new(Domain.Positive, (low, high, _) =>
    {
        Formula[] Arguments(Formula odds, Formula shift) => [Exp(-shift) * InverseLogit(odds), Exp(-shift) * InverseLogit(-odds)];
        var (narrowness, shift) = PercentileFits.TwoShapes(
            low, high, (x, odds, by) => Cdf(x, Arguments(odds, by)).LogOdds.Number!.Value, (x, _) => -Maths.Log(x + 1), limit: 34);
        return Arguments(narrowness, shift);
    })
    {
        Limit = "Its variance is always from 2 to 4 times its mean. A gamma can have any two percentiles.",
    };

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula Sample(Formula[] a, Shape shape) =>
        2 * Gamma.Standard((a[0] / 2) + (a[1].Number == 0 ? 0 : new Variate(Poisson.Instance, shape, a[1] / 2)), shape);

    public override Formula LogDensity(Formula x, Formula[] a) => a[1].Number == 0
        ? Gamma.Instance.LogDensity(x, [a[0] / 2, 2])
        : Choose(Equal(x, 0), Gamma.AtZero(a[0] / 2, -a[1] / 2), Formula.Apply(Density, x / 2, a[0] / 2, a[1] / 2)) - LogTwo;

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(Formula.Apply(LogOdds, x / 2, a[0] / 2, a[1] / 2));

    public override Formula Quantile(Tails p, Formula[] a) => 2 * Formula.Apply(Inverse, p.LogOdds, a[0] / 2, a[1] / 2);
}
