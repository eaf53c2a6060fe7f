using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: p.</summary>
internal sealed class Bernoulli() : Distribution("bernoulli", new Signature(new Parameter("p", Domain.Probability)))
{
    public override Sampler CreateSampler(ReadOnlySpan<double?> known) => new InversionSampler(new Stage(new VectorFunction<FromUniform>(2), 0));

    private struct FromUniform : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => (1 - x < y) & 1;
    }
}
