using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The increments of a standard Brownian motion on an even grid. Arguments: steps, horizon.</summary>
internal sealed class Brownian()
    : VectorDistribution("brownian", new Signature(Size("steps"), new("horizon", Domain.NotNegative, Kind: ParameterKind.Number)))
{
    public override Formula Sample(Formula[] a, Shape shape) => new Variate(Normal.Instance, shape, Increment(a));

    public override Formula LogDensity(Formula x, Formula[] a) => Sum(Normal.Instance.LogDensity(x, Increment(a)));

    private static Formula[] Increment(Formula[] a) => [0, Sqrt(a[1] / a[0])];
}
