using Ulam.Numerics.Formulas;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A law of dependent uniforms. Like any uniform, they never equal 0 or 1.</summary>
internal abstract class Copula(string name, Signature signature) : VectorDistribution(name, signature)
{
    protected static Parameter Correlation { get; } = MultiNormal.Matrix("correlation");

    /// <summary>For a signature that ends with <see cref="Correlation"/>.</summary>
    protected static ArgumentRule UnitDiagonal { get; } =
        new(a => All(Abs(MultiNormal.Diagonal(a[^1]) - 1) <= SumTolerance), "a correlation matrix, which has ones on its diagonal");

    public sealed override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, 1);

    public sealed override Formula Excludes(Formula x, Formula[] a) => (x <= 0) | (x >= 1);

    public sealed override Formula Sample(Formula[] a, Shape shape) => Clamp(Uniforms(a, shape), double.Epsilon, Lanes.BelowOne);

    protected abstract Formula Uniforms(Formula[] a, Shape shape);
}
