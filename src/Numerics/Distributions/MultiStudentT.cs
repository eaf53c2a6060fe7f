using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: df, location, scale matrix.</summary>
internal sealed class MultiStudentT()
    : VectorDistribution("multi_student_t", new Signature(Freedom, MultiNormal.Centre("location"), MultiNormal.Matrix("scale")))
{
    public static Parameter Freedom { get; } = new("df", Domain.Positive, Kind: ParameterKind.Number);

    public static Formula Centred(Formula df, Formula scale)
    {
        var (factor, log) = Gamma.InParts(df / 2, Shape.Scalar);
        return MultiNormal.Centred(scale) * (Sqrt(df / 2 / factor) * Exp(-log / 2));
    }

    public static Formula CentredLogDensity(Formula x, Formula df, Formula scale)
    {
        var (distance, halfLogDeterminant) = MultiNormal.Measure(x, scale);
        double length = scale.Shape.Rows;
        return StudentT.LogGammaRatio(df / 2, length / 2) - (length * HalfLogTwoPi) - halfLogDeterminant
            - ((df + length) / 2 * Log1p(distance / df));
    }

    public override int Length(Formula[] a) => a[1].Shape.Size;

    public override Formula Sample(Formula[] a, Shape shape) => a[1] + Centred(a[0], a[2]);

    public override Formula LogDensity(Formula x, Formula[] a) => CentredLogDensity(x - a[1], a[0], a[2]);
}
