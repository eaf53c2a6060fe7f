using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: the log odds of a 1.</summary>
internal sealed class BernoulliLogit() : UnivariateDistribution("bernoulli_logit", new Signature(new Parameter("x", Domain.AnyNumber)))
{
    public override bool IsDiscrete => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, 1);

    public override Formula LogDensity(Formula x, Formula[] a) => -Log1pExp((1 - (2 * x)) * a[0]);

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(-a[0]);

    public override Formula Quantile(Tails p, Formula[] a) => p.LogOdds > -a[0];
}
