using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: mean.</summary>
internal sealed class Poisson() : UnivariateDistribution("poisson", new Signature(new Parameter("mean", Mean)))
{
    private static readonly ElementFunction Inverse =
        new SearchedQuantile(2, v => Invert(v[0], v[1]), cost: 10_000) { LogOddsOfCount = v => LogOddsAt(v[0], v[1]) };

    /// <summary>Beyond it, whole numbers are about to lie more than 1 apart.</summary>
    public static Domain Mean { get; } = new(0, 1e15, "between 0 and 1e15");

    public static Poisson Instance { get; } = new();

    public override bool IsDiscrete => true;

    public override bool IsInvertedBySearch => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, Infinity);

    public override Sampler CreateSampler(Formula[] a) => a[0].Number is { } mean && InverseTable.Fits(Math.Sqrt(mean))
        ? new InversionSampler(new Stage(InverseTable.Around(mean, Math.Sqrt(mean), double.MaxValue, k => mean / (k + 1))))
        : new RejectionSampler<Attempt>(cost: 200);

    public override Formula LogDensity(Formula x, Formula[] a) => -LogFactorialRest(x) - Deviance(x, a[0]);

    public override Tails Cdf(Formula x, Formula[] a) => Gamma.Instance.Cdf(a[0], [x + 1, 1]).Mirrored;

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Inverse, p.LogOdds, a[0]);

    private static double LogOddsAt(double k, double mean) => -IncompleteGamma.LogOdds(mean, k + 1);

    private static double Invert(double target, double mean) => Inversion.OfCount(k => LogOddsAt(k, mean), target, mean, Math.Sqrt(mean));

    private struct Attempt : IAttempt
    {
        /// <summary>With the published constants, hat and squeeze cross the mass by up to 0.6% at some small means.</summary>
        private const double Slack = 1.01;

        [MethodImpl(Jit.Inline)]
        public static V Squeeze<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            var k = Propose(u - 0.5, first, out var b, out _);
            var isSure = (V.Abs(u - 0.5) <= 0.43) & ((0.9277 - (v * (Slack * Slack))) * (b - 2) >= 3.6224) & (first >= 10);
            return Lanes.All(first < 10) ? BySearch(u, first) : k | ~isSure;
        }

        [MethodImpl(Jit.Inline)]
        public static V Try<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            var isSmall = first < 10;
            var large = Lanes.All(isSmall) ? 0 : ByRejection(u - 0.5, v, V.Max(first, 10));
            return Lanes.Any(isSmall) ? V.Select(isSmall, BySearch(u, first & isSmall), large) : large;
        }

        [MethodImpl(Jit.Apart)]
        private static V BySearch<V>(V u, V mean) where V : struct, ILanes<V>
        {
            V count = 0, mass = Exponential.Exp(-mean), left = u - mass;
            for (var k = 1; k < 64 && Lanes.Any(left > 0); k++)
            {
                count += (left > 0) & 1;
                mass *= mean * (1.0 / k);
                left -= mass;
            }

            return count | (left > 0);
        }

        /// <summary>Hörmann's transformed rejection, PTRS (1993), valid from a mean of 10.</summary>
        [MethodImpl(Jit.Apart)]
        private static V ByRejection<V>(V u, V v, V mean) where V : struct, ILanes<V>
        {
            var k = Propose(u, mean, out var b, out var slope);
            var height = v * Slack * V.Fma(b - 3.4, 1.1239, 1.1328) / ((b - 3.4) * slope);
            var count = V.Max(k, 0);
            var logMass = -SaddlePoint.Deviance(count, mean) - SaddlePoint.LogFactorialRestOfWhole(count);
            return k | ~((k >= 0) & (Logarithm.Log(height) <= logMass));
        }

        /// <summary>The mean's whole part is added last, so that a large one does not round the rest.</summary>
        [MethodImpl(Jit.Inline)]
        private static V Propose<V>(V u, V mean, out V b, out V slope) where V : struct, ILanes<V>
        {
            b = V.Fma(V.Sqrt(mean), 2.53, 0.931);
            V a = V.Fma(b, 0.02483, -0.059), inverseMargin = 1 / (0.5 - V.Abs(u)), whole = V.Floor(mean);
            slope = V.Fma(a * inverseMargin, inverseMargin, b);
            return V.Floor(V.Fma(V.Fma(a + a, inverseMargin, b), u, mean - whole + 0.43)) + whole;
        }
    }
}
