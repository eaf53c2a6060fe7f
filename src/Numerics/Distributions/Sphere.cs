using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A direction, uniform on the unit sphere. Argument: the dimension of the space.</summary>
internal sealed class Sphere() : VectorDistribution("sphere", new Signature(Size("d")))
{
    public override VectorConstraint Constraint => VectorConstraint.Sphere;

    public static Formula Direction(Shape shape)
    {
        // A generator with few bits can give a normal draw of exactly 0.
        var z = Normal.Standard(shape) + 1e-100;
        return z / Sqrt(SumOfSquares(z));
    }

    public static Formula LogArea(Formula d) => LogTwo + (d / 2 * LogPi) - LogGamma(d / 2);

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (-1, 1);

    public override Formula Sample(Formula[] a, Shape shape) => Direction(shape);

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Choose(Abs(SumOfSquares(x) - 1) <= SumTolerance, -LogArea(a[0]), -Infinity);
}
