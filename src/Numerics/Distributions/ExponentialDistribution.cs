using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: mean.</summary>
internal sealed class ExponentialDistribution() : Distribution("exponential", ByRate, new Signature(new Parameter("mean", Domain.Positive)))
{
    private static readonly Signature ByRate = new(new Parameter("rate", Domain.Positive)) { ToCanonical = [Arithmetic.Reciprocal] };

    public override Sampler CreateSampler(ReadOnlySpan<double?> known) =>
        new InversionSampler(new Stage(new VectorFunction<FromUniform>(2, cost: 10), 0));

    private struct FromUniform : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => -y * Logarithm.LogOfOrdinary(1 - x);
    }
}
