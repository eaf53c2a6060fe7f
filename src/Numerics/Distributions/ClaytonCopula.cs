using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: d, theta.</summary>
internal sealed class ClaytonCopula()
    : Copula("clayton_copula", new Signature(Size("d"), new("theta", Domain.Positive, Kind: ParameterKind.Number)))
{
    public override Formula LogDensity(Formula x, Formula[] a)
    {
        // The sum is 1 + Σ (x^-θ - 1), which is scaled by its largest term once that could overflow.
        Formula logs = -Log(x), powers = a[1] * logs, largest = Greatest(powers);
        var logSum = Choose(largest < 600, Log1p(Sum(Expm1(powers))), largest + Log(Sum(Exp(powers - largest))));
        return Sum(Log1p((new Numbering(x.Shape) - 1) * a[1])) + ((1 + a[1]) * Sum(logs)) - ((a[0] + (1 / a[1])) * logSum);
    }

    /// <summary>Marshall and Olkin (1988): exponential draws over a common gamma one, in logarithms.</summary>
    protected override Formula Uniforms(Formula[] a, Shape shape)
    {
        var (factor, log) = Gamma.InParts(1 / a[1], Shape.Scalar);
        return Exp(-Log1pExp(Log(-Log(Uniform.Standard(shape))) - (Log(factor) + log)) / a[1]);
    }
}
