using System.Runtime.CompilerServices;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: p.</summary>
internal sealed class Bernoulli() : UnivariateDistribution("bernoulli", new Signature(new Parameter("p", Domain.Probability)))
{
    public override bool IsDiscrete => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, 1);

    public override Formula LogDensity(Formula x, Formula[] a) => Choose(x, Log(a[0]), Log1p(-a[0]));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLower(a[0]).Mirrored;

    public override Formula Quantile(Tails p, Formula[] a) => Choose(a[0] > 0.5, p.Lower > 1 - a[0], p.Upper < a[0]);

    public override Sampler CreateSampler(Formula[] a) => new InversionSampler(new Stage(new VectorFunction<FromUniform>(2), 0));

    private struct FromUniform : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => (1 - x < y) & 1;
    }
}
