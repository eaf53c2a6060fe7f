using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>One of the given values, each place as likely as another. Argument: a vector.</summary>
internal sealed class Empirical()
    : UnivariateDistribution("empirical", new Signature(new Parameter("values", Domain.Finite, Kind: ParameterKind.Vector)))
{
    private static readonly ElementFunction Previous = new ScalarFunction(1, v => Math.BitDecrement(v[0]), cost: 50);

    public override bool IsDiscrete => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (new ArrayApplication(Reductions.Min, a[0]), Greatest(a[0]));

    public override Formula Excludes(Formula x, Formula[] a) => 0;

    public override Formula RoundDown(Formula x) => x;

    public override Formula Before(Formula x) => Formula.Apply(Previous, x);

    public override Formula Sample(Formula[] a, Shape shape) => At(a[0], Ceiling(Uniform.Standard(shape) * a[0].Shape.Size));

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var sorted = Sorted(a);
        var count = new ArrayApplication(CountBelow.OrEqual, sorted, x) - new ArrayApplication(CountBelow.Strictly, sorted, x);
        return Log(count / sorted.Shape.Size);
    }

    public override Tails Cdf(Formula x, Formula[] a)
    {
        Formula count = new ArrayApplication(CountBelow.OrEqual, Sorted(a), x), all = a[0].Shape.Size;
        return Tails.OfBoth(count / all, (all - count) / all);
    }

    public override Formula Quantile(Tails p, Formula[] a) => At(Sorted(a), Ceiling(p.Lower * a[0].Shape.Size));

    private static ArrayApplication Sorted(Formula[] a) => new(new Sort(), a[0]);
}
