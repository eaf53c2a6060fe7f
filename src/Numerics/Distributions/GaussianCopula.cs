using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: correlation.</summary>
internal sealed class GaussianCopula()
    : Copula("gaussian_copula", CorrelationSignatures.Linear(), CorrelationSignatures.Spearman(), CorrelationSignatures.Kendall())
{
    public override int Length(Formula[] a) => a[0].Shape.Rows;

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var z = Tails.OfLower(x).NormalScore;
        var (distance, halfLogDeterminant) = MultiNormal.Measure(z, a[0]);
        return ((SumOfSquares(z) - distance) / 2) - halfLogDeterminant;
    }

    protected override Formula Uniforms(Formula[] a, Shape shape) => Tails.OfNormalScore(MultiNormal.Centred(a[0])).Lower;
}
