using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: a vector alpha.</summary>
internal sealed class Dirichlet() : VectorDistribution("dirichlet", new Signature(Alpha))
{
    private static Parameter Alpha => new(
        "alpha",
        Domain.Positive with { Description = "positive and finite (leave out a share that is always 0)" },
        Kind: ParameterKind.Vector);

    public override VectorConstraint Constraint => VectorConstraint.Simplex;

    public override int Length(Formula[] a) => a[0].Shape.Size;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, 1);

    /// <summary>The gamma draws are scaled in logarithms, since for tiny shapes all of them underflow.</summary>
    public override Formula Sample(Formula[] a, Shape shape)
    {
        var (factors, logs) = Gamma.InParts(a[0], shape);
        var weights = a[0].Known?.Elements.Min() >= 1 ? factors : factors * Exp(logs - Greatest(logs));
        return weights / Sum(weights);
    }

    /// <summary>Independent gamma densities, over that of their sum.</summary>
    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var total = Sum(a[0]);
        var log = Sum(Gamma.Instance.LogDensity(x, [a[0], 1 / total])) + LogFactorialRest(total) - Log(total);
        return Choose(Abs(Sum(x) - 1) > SumTolerance, -Infinity, log);
    }
}
