using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The failures before the first success. Argument: p.</summary>
internal sealed class Geometric() : UnivariateDistribution("geometric", new Signature(new Parameter("p", Chance)))
{
    public static Domain Chance { get; } = new(double.Epsilon, 1, "above 0 and at most 1");

    public override bool IsDiscrete => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula LogDensity(Formula x, Formula[] a) => Log(a[0]) + Weighted(x, Log1p(-a[0]));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogUpper((x + 1) * Log1p(-a[0]));

    public override Formula Quantile(Tails p, Formula[] a) => Max(Ceiling(p.LogUpper / Log1p(-a[0])) - 1, 0);
}
