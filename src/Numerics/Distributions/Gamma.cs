using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: shape, scale.</summary>
internal class Gamma() : UnivariateDistribution("gamma", ByRate, ByScale)
{
    private static readonly Signature ByRate = new(new("shape", Domain.Positive), new("rate", Domain.Positive))
    {
        ToCanonical = a => [a[0], 1 / a[1]],
    };

    private static readonly Signature ByScale = new(new("shape", Domain.Positive), new("scale", Domain.Positive));

    public static Gamma Instance { get; } = new();

    public override bool IsInvertedBySearch => true;

    public override PercentileForm ByPercentiles => PercentileFits.ShapeThenScale(this);

    /// <summary>
    /// Draws of scale 1 as a factor and the logarithm of another, since for a small shape their product underflows: a draw of
    /// shape + 1, and u^(1 / shape) (Stuart 1962).
    /// </summary>
    public static (Formula Factor, Formula Log) InParts(Formula shape, Shape size)
    {
        var isSmall = shape < 1;
        return (new Variate(FromOne.Law, size, shape + isSmall, 1), Choose(isSmall, Log(Uniform.Standard(size)) / Max(shape, 1e-300), 0));
    }

    public static Formula Standard(Formula shape, Shape size)
    {
        var (factor, log) = InParts(shape, size);
        return factor * Exp(log);
    }

    /// <summary>The logarithm of one draw of scale 1, for a sampler that runs no model.</summary>
    public static double DrawLog(UniformStream stream, double shape) => shape < 1
        ? DrawLog(stream, shape + 1) + (Maths.Log(stream.Next()) / shape)
        : Maths.Log(FromOne.Sampler.Draw(stream, [shape, 1]));

    /// <summary>The log density of log X at log x, for scale 1.</summary>
    public static Formula LogDensityOfLog(Formula x, Formula shape) => Log(shape) - LogFactorialRest(shape) - Deviance(shape, x);

    /// <summary>The log density at 0 of a law that behaves there like x^(power - 1), given its value for a power of 1.</summary>
    public static Formula AtZero(Formula power, Formula atOne) => Choose(power < 1, Infinity, Choose(power > 1, -Infinity, atOne));

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Formula Sample(Formula[] a, Shape shape) => Standard(a[0], shape) * a[1];

    public override Formula LogDensity(Formula x, Formula[] a) =>
        Choose(Equal(x, 0), AtZero(a[0], -Log(a[1])), LogDensityOfLog(x / a[1], a[0]) - Log(x));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(Formula.Apply(Special.GammaLogOdds, x / a[1], a[0]));

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Special.GammaQuantile, p.LogOdds, a[0]) * a[1];

    /// <summary>For scale 1 and a shape from 1 up.</summary>
    private sealed class FromOne : Gamma
    {
        public static FromOne Law { get; } = new();

        public static Sampler Sampler { get; } = new RejectionSampler<Attempt>(cost: 110);

        public override Sampler CreateSampler(Formula[] a) => Sampler;
    }

    /// <summary>Marsaglia and Tsang (2000): the cube of a normal draw, which is accepted at least 95 times in 100.</summary>
    private struct Attempt : IAttempt
    {
        [MethodImpl(Jit.Inline)]
        public static V Squeeze<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            // The bound is at least -z⁴ / (108 d min(1 + w, 1)), and e^x is at least 1 + x.
            V d = first - (1.0 / 3), z = NormalQuantile.Central(u, out var pastEdge), root = (z / (V.Sqrt(d) * 3)) + 1, square = z * z;
            var isSure = (pastEdge < 0) & (square * square < (1 - v) * 108 * d * V.MinNative(root, 1));
            return (d * (root * root * root)) | ~isSure;
        }

        [MethodImpl(Jit.Apart)]
        public static V Try<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            V d = first - (1.0 / 3), z = NormalQuantile.Of(u), w = z / (V.Sqrt(d) * 3), root = w + 1;

            // The bound is 3d (log(1 + w) - w + w²/2 - w³/3), which for a small w must come from its series.
            var rest = Logarithm.LogOfOrdinary(V.Max(root, 1e-100)) - (w * Polynomial.Start(w, 1.0 / 3, -0.5, 1));
            var series = w * w * (w * w) * Polynomial.Continue(Polynomial.Start(w, -0.125, 1.0 / 7, -1.0 / 6), w, 0.2, -0.25);
            var isAccepted = (root > 0) & (Logarithm.LogOfOrdinary(V.Max(v, 1e-100)) <= V.Select(V.Abs(w) < 0.005, series, rest) * 3 * d);
            return (d * (root * root * root)) | ~isAccepted;
        }
    }
}
