using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: meanlog, sdlog.</summary>
internal sealed class LogNormal() : UnivariateDistribution("lognormal", ByLogarithm, ByMoments)
{
    private static readonly Signature ByLogarithm = new(new("meanlog", Domain.Finite), new("sdlog", Domain.NotNegative));

    private static readonly Signature ByMoments = new(new("mean", Domain.Positive), new("sd", Domain.NotNegative))
    {
        ToCanonical = a => WithLogVariance(a[0], Log1pSquare(a[1] / a[0])),
    };

    public override PercentileForm ByPercentiles => new(Domain.Positive, (low, high, _) =>
    {
        var (meanLog, sdLog) = PercentileFits.OfLogarithm(low, high, p => p.NormalScore);
        return [meanLog, sdLog];
    });

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Sampler CreateSampler(Formula[] a) => new InversionSampler([.. Normal.Stages(a), new(Transcendental.Exp)]);

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var log = Log(x);
        return Choose(Equal(x, 0), -Infinity, Normal.Instance.LogDensity(log, a) - log);
    }

    public override Tails Cdf(Formula x, Formula[] a) => Normal.Instance.Cdf(Log(x), a);

    public override Formula Quantile(Tails p, Formula[] a) => Exp(Normal.Instance.Quantile(p, a));

    private static Formula[] WithLogVariance(Formula mean, Formula variance) => [Log(mean) - (variance / 2), Sqrt(variance)];
}
