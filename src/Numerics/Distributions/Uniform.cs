using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: min, max. A draw never equals either.</summary>
internal sealed class Uniform() : Distribution("uniform", Spelling)
{
    private static readonly Signature Spelling = new(new("min", Domain.Finite), new("max", Domain.Finite))
    {
        Rule = new(new VectorFunction<HasInterior>(2), "min below max"),
    };

    public override Sampler CreateSampler(ReadOnlySpan<double?> known) =>
        known is [0, 1] ? new InversionSampler() : new InversionSampler(new Stage(new VectorFunction<Interpolate>(3, cost: 6), 0, 1));

    /// <summary>The next double above a finite x.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Above<V>(V x) where V : struct, ILanes<V> => V.AddBits(x + 0, (x < 0) | V.FromBits(1));

    private struct HasInterior : IVectorOperation
    {
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> => (Above(x) < y) & 1;
    }

    private struct Interpolate : IVectorOperation
    {
        // The width is never formed, since it can overflow.
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> =>
            V.Min(V.Max(V.Fma(x, z, V.Fma(-x, y, y)), Above(y)), -Above(-z));
    }
}
