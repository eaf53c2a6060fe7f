using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The law whose odds at x are (x / scale)^shape. Arguments: shape, scale.</summary>
internal sealed class LogLogistic()
    : UnivariateDistribution("log_logistic", new Signature(new("shape", Domain.Positive), new("scale", Domain.Positive)))
{
    public override PercentileForm ByPercentiles => PercentileFits.PowerThenScale(p => p.LogOdds);

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var log = LogRatio(x, a[1]);
        return Log(a[0]) - Log(a[1]) + Weighted(a[0] - 1, log) - (2 * Log1pExp(a[0] * log));
    }

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(a[0] * LogRatio(x, a[1]));

    public override Formula Quantile(Tails p, Formula[] a) => a[1] * Exp(p.LogOdds / a[0]);
}
