using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: mean.</summary>
internal sealed class ExponentialDistribution()
    : UnivariateDistribution("exponential", ByRate, new Signature(new Parameter("mean", Domain.Positive)))
{
    private static readonly Signature ByRate = new(new Parameter("rate", Domain.Positive)) { ToCanonical = a => [1 / a[0]] };

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula LogDensity(Formula x, Formula[] a) => -Log(a[0]) - (x / a[0]);

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogUpper(-x / a[0]);

    public override Formula Quantile(Tails p, Formula[] a) => -a[0] * p.LogUpper;

    public override Sampler CreateSampler(Formula[] a) =>
        new InversionSampler(new Stage(new VectorFunction<FromUniform>(2, cost: 10), 0));

    private struct FromUniform : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => -y * Logarithm.LogOfOrdinary(1 - x);
    }
}
