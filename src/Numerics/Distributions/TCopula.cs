using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: df, correlation.</summary>
internal sealed class TCopula()
    : Copula("t_copula", CorrelationSignatures.Linear(MultiStudentT.Freedom), CorrelationSignatures.Kendall(MultiStudentT.Freedom))
{
    public override int Length(Formula[] a) => a[1].Shape.Rows;

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var t = StudentT.Instance.Quantile(Tails.OfLower(x), [a[0], 0, 1]);
        return MultiStudentT.CentredLogDensity(t, a[0], a[1]) - Sum(StudentT.Instance.LogDensity(t, [a[0], 0, 1]));
    }

    protected override Formula Uniforms(Formula[] a, Shape shape) =>
        StudentT.Instance.Cdf(MultiStudentT.Centred(a[0], a[1]), [a[0], 0, 1]).Lower;
}
