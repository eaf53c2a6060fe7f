using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A point, uniform in the unit ball. Argument: the dimension.</summary>
internal sealed class Ball() : VectorDistribution("ball", new Signature(Size("d")))
{
    public override VectorConstraint Constraint => VectorConstraint.Ball;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (-1, 1);

    public override Formula Sample(Formula[] a, Shape shape) => Sphere.Direction(shape) * Exp(Log(Uniform.Standard(Shape.Scalar)) / a[0]);

    public override Formula LogDensity(Formula x, Formula[] a) => Choose(SumOfSquares(x) <= 1, Log(a[0]) - Sphere.LogArea(a[0]), -Infinity);
}
