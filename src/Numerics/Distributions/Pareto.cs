using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: min, shape.</summary>
internal sealed class Pareto() : UnivariateDistribution("pareto", new Signature(new("min", Domain.Positive), new("shape", Domain.Positive)))
{
    public override PercentileForm ByPercentiles => new(Domain.Positive, (low, high, _) =>
    {
        var (logMin, spread) = PercentileFits.OfLogarithm(low, high, p => -p.LogUpper);
        return [Exp(logMin), 1 / spread];
    });

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[0], Infinity);

    public override Formula LogDensity(Formula x, Formula[] a) => Log(a[1]) - Log(a[0]) - ((a[1] + 1) * LogRatio(x, a[0]));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogUpper(-a[1] * LogRatio(x, a[0]));

    public override Formula Quantile(Tails p, Formula[] a) => a[0] * Exp(p.LogUpper * (-1 / a[1]));
}
