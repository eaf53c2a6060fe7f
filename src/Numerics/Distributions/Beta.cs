using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: a, b.</summary>
internal sealed class Beta() : UnivariateDistribution("beta", new Signature(new("a", Domain.Positive), new("b", Domain.Positive)))
{
    private static readonly ElementFunction Inverse =
        new SearchedQuantile(3, v => IncompleteBeta.QuantileOdds(v[0], v[1], v[2]), cost: 30_000);

    public static Domain Interior { get; } = new(double.Epsilon, Lanes.BelowOne, "above 0 and below 1");

    public static Beta Instance { get; } = new();

    public override bool IsInvertedBySearch => true;

    public override PercentileForm ByPercentiles => new(Interior, (low, high, _) =>
    {
        var (logA, logB) = PercentileFits.TwoShapes(
            low,
            high,
            (x, a, b) => IncompleteBeta.LogOdds(x, 1 - x, Maths.Exp(a), Maths.Exp(b)),
            (x, a) => a + Maths.Log((1 - x) / x));
        return [Exp(logA), Exp(logB)];
    });

    /// <summary>The log density at x, where y is 1 - x to full precision.</summary>
    public static Formula LogDensity(Formula x, Formula y, Formula a, Formula b)
    {
        var inside = Binomial.LogMass(a, b, x, y) + (Log(a) + Log(b / (a + b))) - Log(x * y);
        return Choose(Equal(x * y, 0), Choose(x < y, Gamma.AtZero(a, Log(b)), Gamma.AtZero(b, Log(a))), inside);
    }

    /// <summary>The tails at x, where y is 1 - x to full precision.</summary>
    public static Tails Cdf(Formula x, Formula y, Formula a, Formula b) => Tails.OfLogOdds(Formula.Apply(Special.BetaLogOdds, x, y, a, b));

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, 1);

    public override Formula Sample(Formula[] a, Shape shape)
    {
        var (x, logX) = Gamma.InParts(a[0], shape);
        var (y, logY) = Gamma.InParts(a[1], shape);
        return x / (x + (y * Exp(logY - logX)));
    }

    public override Formula LogDensity(Formula x, Formula[] a) => LogDensity(x, 1 - x, a[0], a[1]);

    public override Tails Cdf(Formula x, Formula[] a) => Cdf(x, 1 - x, a[0], a[1]);

    public override Formula Quantile(Tails p, Formula[] a)
    {
        var odds = Formula.Apply(Inverse, p.LogOdds, a[0], a[1]);
        return Choose(odds < 1, odds / (1 + odds), 1 / (1 + (1 / odds)));
    }
}
