using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: mean, covariance.</summary>
internal sealed class MultiNormal() : VectorDistribution("multi_normal", new Signature(Centre("mean"), Matrix("covariance")))
{
    public static Parameter Centre(string name) => new(name, Domain.Finite, Kind: ParameterKind.Vector);

    public static Parameter Matrix(string name) => new(name, Domain.Finite, Kind: ParameterKind.SquareMatrix);

    /// <summary>A draw with mean 0. The covariance may be singular.</summary>
    public static Formula Centred(Formula covariance)
    {
        var factor = Factorise(new SemidefiniteFactor(), covariance, "a matrix that is symmetric and positive semidefinite");
        return new ArrayApplication(new MatrixProduct(), factor, Normal.Standard(Shape.Vector(covariance.Shape.Rows)));
    }

    /// <summary>xᵀ A⁻¹ x, and half of log det A.</summary>
    public static (Formula Distance, Formula HalfLogDeterminant) Measure(Formula x, Formula matrix)
    {
        var factor = Factorise(new Cholesky(), matrix, "a matrix that is symmetric and positive definite", isOnlyForDensity: true);
        return (SumOfSquares(new ArrayApplication(new ForwardSubstitution(), factor, x)), Sum(Log(Diagonal(factor))));
    }

    /// <summary>Whether a factorisation has succeeded. A NaN anywhere in a factor reaches its last element.</summary>
    public static Formula Exists(Formula factor) => new Selection(factor, factor.Shape.Size) <= Infinity;

    public static Formula Diagonal(Formula matrix) =>
        new Selection(matrix, (new Numbering(Shape.Vector(matrix.Shape.Rows)) * (matrix.Shape.Rows + 1)) - matrix.Shape.Rows);

    public override int Length(Formula[] a) => a[0].Shape.Size;

    public override Formula Sample(Formula[] a, Shape shape) => a[0] + Centred(a[1]);

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var (distance, halfLogDeterminant) = Measure(x - a[0], a[1]);
        return (-0.5 * distance) - halfLogDeterminant - (Length(a) * HalfLogTwoPi);
    }

    private static Precondition Factorise(ArrayFunction function, Formula matrix, string needs, bool isOnlyForDensity = false)
    {
        var factor = new ArrayApplication(function, matrix);
        return new Precondition(factor, Exists(factor), needs, matrix) { IsOnlyForDensity = isOnlyForDensity };
    }
}
