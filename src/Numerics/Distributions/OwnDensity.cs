using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// A model's own density. Arguments: a placeholder for the function, min, max. The catalogue's instance only spells it; the binder
/// makes one with a table for each use.
/// </summary>
internal sealed class OwnDensity(PiecewiseDensity? table = null) : UnivariateDistribution("density", Spelling)
{
    private static readonly Domain End = new(-1e300, 1e300, "between -1e300 and 1e300");

    private static readonly Signature Spelling = new(
        new("f", Domain.AnyNumber, Kind: ParameterKind.Function),
        new("min", End, Kind: ParameterKind.Number),
        new("max", End, Kind: ParameterKind.Number));

    private PiecewiseDensity Table => table ?? throw new InvalidOperationException("The density has not been tabulated.");

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[1], a[2]);

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Log(Formula.Apply(new ScalarFunction(1, v => Table.Density(v[0]), 800), x));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfBoth(
        Formula.Apply(new ScalarFunction(1, v => Table.Tail(v[0], isUpper: false), cost: 800), x),
        Formula.Apply(new ScalarFunction(1, v => Table.Tail(v[0], isUpper: true), cost: 800), x));

    public override Formula Quantile(Tails p, Formula[] a) =>
        Formula.Apply(new ScalarFunction(2, v => Table.Quantile(v[0], v[1]), cost: 3000), p.Lower, p.Upper);
}
