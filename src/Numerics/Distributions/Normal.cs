using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: mean, sd.</summary>
internal sealed class Normal() : UnivariateDistribution("normal", new Signature(new("mean", Domain.Finite), new("sd", Domain.NotNegative)))
{
    public static Normal Instance { get; } = new();

    public override PercentileForm ByPercentiles => new(Domain.Finite, (low, high, _) =>
    {
        var (mean, sd) = PercentileFits.LocationAndScale(low, high, p => p.NormalScore);
        return [mean, sd];
    });

    public static Formula Standard(Shape shape) => new Variate(Instance, shape, 0, 1);

    public static Stage[] Stages(Formula[] a) => a is [{ Number: 0 }, { Number: 1 }]
        ? [new(InverseNormalFunction.Instance)]
        : [new(InverseNormalFunction.Instance), new(Arithmetic.MultiplyAdd, 1, 0)];

    public override Sampler CreateSampler(Formula[] a) => new InversionSampler(Stages(a));

    /// <summary>With no spread it is -inf beside the mean, and undefined at it.</summary>
    public override Formula LogDensity(Formula x, Formula[] a) =>
        (-0.5 * Square((x - a[0]) / a[1])) - (Log(Max(a[1], double.Epsilon)) + HalfLogTwoPi);

    public override Tails Cdf(Formula x, Formula[] a) =>
        Tails.OfNormalScore(Choose(Equal(a[1], 0) & Equal(x, a[0]), Infinity, (x - a[0]) / a[1]));

    public override Formula Quantile(Tails p, Formula[] a) => a[0] + Weighted(a[1], p.NormalScore);
}
