using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A lifetime whose hazard at x is rate e^(shape x). Arguments: shape, rate.</summary>
internal sealed class Gompertz()
    : UnivariateDistribution("gompertz", new Signature(new("shape", Domain.NotNegative), new("rate", Domain.Positive)))
{
    /// <summary>The search is in log(shape / rate), for a shape of 1.</summary>
    public override PercentileForm ByPercentiles => new(Domain.Positive, (low, high, _) =>
    {
        var (logRatio, scale) = PercentileFits.ShapeAndScale(low, high, (p, log) => Log1pExp(p.LogHazard + log));
        return [1 / scale, Exp(-logRatio) / scale];
    })
    {
        Limit = "Their ratio must be below an exponential's, which for p95 / p5 is 58, and not very close to 1. A weibull has no limit.",
    };

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula LogDensity(Formula x, Formula[] a) => Log(a[1]) + Growth(x, a) - Exp(LogCumulativeHazard(x, a));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogHazard(LogCumulativeHazard(x, a));

    /// <summary>log(1 + shape t) / shape, where t is the quantile of the exponential law with this rate.</summary>
    public override Formula Quantile(Tails p, Formula[] a)
    {
        Formula logTime = p.LogHazard - Log(a[1]), logProduct = logTime + Log(a[0]);
        return Choose(logProduct < -40, Exp(logTime), Log1pExp(logProduct) / a[0]);
    }

    /// <summary>shape x, kept finite so that no infinities are subtracted.</summary>
    private static Formula Growth(Formula x, Formula[] a) => Min(a[0] * x, 1e300);

    /// <summary>The cumulative hazard is rate x (e^g - 1) / g, where g is the growth.</summary>
    private static Formula LogCumulativeHazard(Formula x, Formula[] a)
    {
        var growth = Growth(x, a);
        return Log(a[1]) + Log(x) + Choose(growth < 1e-8, growth / 2, growth + Log(-Expm1(-growth) / growth));
    }
}
