using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: n, p.</summary>
internal sealed class Binomial() : UnivariateDistribution("binomial", new Signature(new("n", Trials), new("p", Domain.Probability)))
{
    private static readonly ElementFunction Inverse =
        new SearchedQuantile(3, v => Invert(v[0], v[1], v[2]), cost: 15_000) { LogOddsOfCount = v => LogOddsAt(v[0], v[1], v[2]) };

    public static Domain Trials { get; } = new(0, 1e15, "a whole number from 0 to 1e15", WholeOnly: true);

    public static Binomial Instance { get; } = new();

    public override bool IsDiscrete => true;

    public override bool IsInvertedBySearch => true;

    /// <summary>For any numbers of successes and failures from 0 up, where q is 1 - p to full precision.</summary>
    public static Formula LogMass(Formula successes, Formula failures, Formula p, Formula q)
    {
        var n = successes + failures;
        return LogFactorialRest(n) - LogFactorialRest(successes) - LogFactorialRest(failures)
            - Deviance(successes, n * p) - Deviance(failures, n * q);
    }

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, a[0]);

    public override Sampler CreateSampler(Formula[] a) =>
        a is [{ Number: { } n }, { Number: { } p }] && Math.Sqrt(n * p * (1 - p)) is var sd && InverseTable.Fits(sd)
            ? new InversionSampler(new Stage(InverseTable.Around(n * p, sd, n, k => (n - k) * p / ((k + 1) * (1 - p)))))
            : new RejectionSampler<Attempt>(cost: 300);

    public override Formula LogDensity(Formula x, Formula[] a) => LogMass(x, a[0] - x, a[1], 1 - a[1]);

    public override Tails Cdf(Formula x, Formula[] a) => Beta.Cdf(1 - a[1], a[1], a[0] - x, x + 1);

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Inverse, p.LogOdds, a[0], a[1]);

    private static double LogOddsAt(double k, double n, double p) => IncompleteBeta.LogOdds(1 - p, p, n - k, k + 1);

    private static double Invert(double logOdds, double n, double p) =>
        Inversion.OfCount(k => LogOddsAt(k, n, p), logOdds, n * p, Math.Sqrt(n * p * (1 - p)), n);

    /// <summary>Counts the rarer outcome.</summary>
    private struct Attempt : IAttempt
    {
        [MethodImpl(Jit.Inline)]
        public static V Squeeze<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            V p = V.Min(last, 1 - last), k = Propose(u - 0.5, first * p, p, out _, out var b, out _);
            var isSure = (V.Abs(u - 0.5) <= 0.43) & ((0.92 - v) * b >= 4.2) & (first * p >= 10);
            return V.Select(last > 0.5, first - k, k) | ~isSure;
        }

        [MethodImpl(Jit.Inline)]
        public static V Try<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            V p = V.Min(last, 1 - last), isSmall = first * p < 10;
            var count = Lanes.All(isSmall) ? 0 : ByRejection(u - 0.5, v, V.Select(isSmall, 100, first), V.Select(isSmall, 0.5, p));
            count = Lanes.Any(isSmall) ? V.Select(isSmall, BySearch(u, first & isSmall, p), count) : count;
            return V.Select(last > 0.5, first - count, count);
        }

        [MethodImpl(Jit.Apart)]
        private static V BySearch<V>(V u, V n, V p) where V : struct, ILanes<V>
        {
            V count = 0, odds = p / (1 - p), mass = Exponential.Exp(n * Logarithm.Log1p(-p)), left = u - mass;
            for (var k = 1; k < 64 && Lanes.Any(left > 0); k++)
            {
                count += (left > 0) & 1;
                mass *= V.MaxNative(n - (k - 1), 0) * odds * (1.0 / k);
                left -= mass;
            }

            return count | (left > 0);
        }

        /// <summary>Hörmann's transformed rejection, BTRS (1993), valid from a mean of 10.</summary>
        [MethodImpl(Jit.Apart)]
        private static V ByRejection<V>(V u, V v, V n, V p) where V : struct, ILanes<V>
        {
            V mean = n * p, k = Propose(u, mean, p, out var sd, out var b, out var slope);
            var height = v * sd * V.Fma(b, 2.83, 5.1) / (b * slope);
            V count = V.Min(V.Max(k, 0), n), mode = V.Floor(mean + p);
            return k | ~(V.Equal(k, count) & (Logarithm.Log(height) <= Cost(mode, n, mean) - Cost(count, n, mean)));
        }

        [MethodImpl(Jit.Inline)]
        private static V Propose<V>(V u, V mean, V p, out V sd, out V b, out V slope) where V : struct, ILanes<V>
        {
            sd = V.Sqrt(mean * (1 - p));
            b = V.Fma(sd, 2.53, 1.15);
            V a = V.Fma(b, 0.0248, V.Fma(p, 0.01, -0.0873)), inverseMargin = 1 / (0.5 - V.Abs(u)), whole = V.Floor(mean);
            slope = V.Fma(a * inverseMargin, inverseMargin, b);
            return V.Floor(V.Fma(V.Fma(a + a, inverseMargin, b), u, mean - whole + 0.5)) + whole;
        }

        /// <summary>The negative log mass, but for a constant.</summary>
        [MethodImpl(Jit.Apart)]
        private static V Cost<V>(V k, V n, V mean) where V : struct, ILanes<V> =>
            SaddlePoint.Deviance(k, mean) + SaddlePoint.Deviance(n - k, n - mean)
            + SaddlePoint.LogFactorialRestOfWhole(k) + SaddlePoint.LogFactorialRestOfWhole(n - k);
    }
}
