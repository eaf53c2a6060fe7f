using Ulam.Numerics.Formulas;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A law of dependent uniforms. Like any uniform, they never equal 0 or 1.</summary>
internal abstract class Copula(string name, params Signature[] signatures) : VectorDistribution(name, signatures)
{
    public sealed override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, 1);

    public sealed override Formula Excludes(Formula x, Formula[] a) => (x <= 0) | (x >= 1);

    public sealed override Formula Sample(Formula[] a, Shape shape) => Clamp(Uniforms(a, shape), double.Epsilon, Lanes.BelowOne);

    protected abstract Formula Uniforms(Formula[] a, Shape shape);
}
