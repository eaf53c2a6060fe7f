using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The numbers from 1 to n in any order. Argument: n.</summary>
internal sealed class Permutation() : VectorDistribution("permutation", new Signature(Size("n")))
{
    public override bool IsDiscrete => true;

    public override VectorConstraint Constraint => VectorConstraint.Permutation;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (1, a[0]);

    public override Formula Sample(Formula[] a, Shape shape) => new ArrayApplication(new Shuffle(), Uniform.Standard(shape));

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Choose(All(Equal(new ArrayApplication(new Sort(), x), new Numbering(x.Shape))), -LogGamma(a[0] + 1), -Infinity);
}
