using System.Runtime.CompilerServices;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: min, max. A draw equals neither, if there is any number between them.</summary>
internal sealed class Uniform() : RangeDistribution("uniform", Spelling, maxPosition: 1)
{
    private static readonly Signature Spelling = new(new("min", Domain.Finite), new("max", Domain.Finite))
    {
        Rules = [new(a => a[0] <= a[1], "min at most max")],
    };

    private static readonly ElementFunction Interpolation = new VectorFunction<Interpolate>(3, cost: 6);

    public static Uniform Instance { get; } = new();

    public override PercentileForm ByPercentiles => new(Domain.Finite, (low, high, _) =>
    {
        var (min, width) = PercentileFits.LocationAndScale(low, high, p => p.Lower);
        return [min, min + width];
    });

    /// <summary>Draws strictly between 0 and 1.</summary>
    public static Formula Standard(Shape shape) => new Variate(Instance, shape, 0, 1);

    public override Formula LogDensity(Formula x, Formula[] a) => Log(0.5 / HalfGap(a[0], a[1]));

    public override Tails Cdf(Formula x, Formula[] a) =>
        Tails.OfBoth(HalfGap(a[0], x) / HalfGap(a[0], a[1]), HalfGap(x, a[1]) / HalfGap(a[0], a[1]));

    public override Formula Quantile(Tails p, Formula[] a) =>
        Choose(p.Lower <= 0.5, Formula.Apply(Interpolation, p.Lower, a[0], a[1]), -Formula.Apply(Interpolation, p.Upper, -a[1], -a[0]));

    public override Sampler CreateSampler(Formula[] a) =>
        a is [{ Number: 0 }, { Number: 1 }] ? new InversionSampler() : new InversionSampler(new Stage(Interpolation, 0, 1));

    /// <summary>Unlike the gap itself, it cannot overflow.</summary>
    private static Formula HalfGap(Formula from, Formula to) => (to / 2) - (from / 2);

    /// <summary>The next double above a finite x.</summary>
    [MethodImpl(Jit.Inline)]
    private static V Above<V>(V x) where V : struct, ILanes<V> => V.AddBits(x + 0, (x < 0) | V.FromBits(1));

    private struct Interpolate : IVectorOperation
    {
        // The width is never formed, since it can overflow.
        [MethodImpl(Jit.Inline)]
        public static V Apply<V>(V x, V y, V z) where V : struct, ILanes<V> =>
            V.Min(V.Max(V.Fma(x, z, V.Fma(-x, y, y)), Above(y)), V.Select(V.Equal(y, z), z, -Above(-z)));
    }
}
