using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// The law whose quantile function is a series through given percentiles (Keelin 2016). Arguments: min, max, and the coefficients of a
/// <see cref="MetalogSeries"/>. With one bound the series gives the log of the distance from it, and with two the log of their ratio.
/// </summary>
internal sealed class Metalog() : UnivariateDistribution("metalog", Spelling)
{
    private static readonly Signature Spelling = new(
        new("probabilities", Beta.Interior, Kind: ParameterKind.Vector),
        new("values", new(-1e300, 1e300, "between -1e300 and 1e300"), Kind: ParameterKind.Vector),
        new("min", new(-Infinity, 1e300, "at most 1e300"), -Infinity, ParameterKind.Number),
        new("max", new(-1e300, Infinity, "at least -1e300"), Infinity, ParameterKind.Number))
    {
        VectorLength = (2, MetalogSeries.MostTerms),
        Rules =
        [
            new(a => Ascends(a[0]), "probabilities that ascend, with none twice"),
            new(a => Ascends(a[1]), "values that ascend, with none twice"),
            new(a => All((a[1] > a[2]) & (a[1] < a[3])), "values that are above min and below max"),
        ],
        ToCanonical = a => [a[2], a[3], .. MetalogSeries.Fit(a[0], Unbounded(a[1], a[2], a[3]))],
        CanonicalRule = new(
            a => Series(a).Rises,
            "percentiles that give a valid distribution, but the quantile function through these does not rise everywhere",
            "Give it fewer percentiles, or less skewed ones. A bound on the short side, such as min: 0, often helps."),
    };

    public override (Formula Lower, Formula Upper) Support(Formula[] a)
    {
        Formula lower = Series(a).End(-1), upper = Series(a).End(1);
        return (Choose(lower > -Infinity, Bounded(lower, a[0], a[1]), a[0]), Choose(upper < Infinity, Bounded(upper, a[0], a[1]), a[1]));
    }

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var p = Cdf(x, a);
        Formula logAbove = Log(x - a[0]), logBelow = Log(a[1] - x);
        var logJacobian = ByBounds(a[0], a[1], Log(a[1] - a[0]) - logAbove - logBelow, -logAbove, -logBelow, 0);
        return Choose(Abs(p.LogOdds) < Infinity, p.LogLower + p.LogUpper - Log(Series(a).Slope(p)) + logJacobian, -Infinity);
    }

    public override Tails Cdf(Formula x, Formula[] a) => Series(a).Invert(Unbounded(x, a[0], a[1]));

    public override Formula Quantile(Tails p, Formula[] a) => Bounded(Series(a).At(p), a[0], a[1]);

    private static MetalogSeries Series(Formula[] a) => new(a[2..]);

    private static Formula Ascends(Formula vector)
    {
        var gaps = new Numbering(Shape.Vector(vector.Shape.Size - 1));
        return All(new Selection(vector, gaps) < new Selection(vector, gaps + 1));
    }

    private static Formula Unbounded(Formula x, Formula min, Formula max)
    {
        Formula logAbove = Log(x - min), logBelow = Log(max - x);
        return ByBounds(min, max, logAbove - logBelow, logAbove, -logBelow, x);
    }

    private static Formula Bounded(Formula z, Formula min, Formula max)
    {
        var fromEnd = (max - min) * InverseLogit(-Abs(z));
        return ByBounds(min, max, Choose(z < 0, min + fromEnd, max - fromEnd), min + Exp(z), max - Exp(-z), z);
    }

    private static Formula ByBounds(Formula min, Formula max, Formula both, Formula minOnly, Formula maxOnly, Formula neither) =>
        Choose(min > -Infinity, Choose(max < Infinity, both, minOnly), Choose(max < Infinity, maxOnly, neither));
}
