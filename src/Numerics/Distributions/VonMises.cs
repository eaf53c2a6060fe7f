using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.Simd;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: mean, concentration. A draw lies within π of the mean, and the density goes on with a period of 2π.</summary>
internal sealed class VonMises()
    : UnivariateDistribution("von_mises", new Signature(new("mean", Domain.Finite), new("concentration", Domain.NotNegative)))
{
    private static readonly ElementFunction LogWidth = new ScalarFunction(1, v => LogTwo + LogBeyond(0, v[0]), cost: 15_000);
    private static readonly ElementFunction LogOdds = new ScalarFunction(3, v => LogOddsAt(v[0], v[1], v[2]), cost: 15_000);
    private static readonly ElementFunction Inverse = new SearchedQuantile(3, v => Invert(v[0], v[1], v[2]), cost: 120_000);

    public static VonMises Instance { get; } = new();

    public override bool IsPeriodic => true;

    public override bool IsInvertedBySearch => true;

    public override PercentileForm ByPercentiles => new(Domain.Finite, (low, high, _) =>
    {
        var (logConcentration, mean) = PercentileFits.ShapeAndLocation(low, high, (p, log) => Quantile(p, [0, Exp(log)]));
        return [mean, Exp(logConcentration)];
    })
    {
        Limit = "They are angles in radians, and must be closer together than those of a uniform angle.",
    };

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[0] - Math.PI, a[0] + Math.PI);

    public override Sampler CreateSampler(Formula[] a) => new RejectionSampler<Attempt>(cost: 200);

    public override Formula LogDensity(Formula x, Formula[] a) => (-2 * a[1] * Square(Sin((x - a[0]) / 2))) - Formula.Apply(LogWidth, a[1]);

    public override Tails Cdf(Formula x, Formula[] a) =>
        Tails.OfLogOdds(Formula.Apply(LogOdds, x - a[0], a[1], Formula.Apply(LogWidth, a[1])));

    public override Formula Quantile(Tails p, Formula[] a) => a[0] + Formula.Apply(Inverse, p.LogOdds, a[1], Formula.Apply(LogWidth, a[1]));

    /// <summary>The log of the integral of exp(κ (cos t - 1)) from the angle to π.</summary>
    private static double LogBeyond(double angle, double concentration)
    {
        double Fall(double from, double by) => -concentration * Maths.Sin(from + (by / 2)) * (2 * Maths.Sin(by / 2));
        var integral = Quadrature.OfFalling(t => Fall(angle, t), concentration * Maths.Sin(angle), concentration + 4, Math.PI - angle);
        return Fall(0, angle) + Maths.Log(integral);
    }

    private static double LogOddsAt(double angle, double concentration, double logWidth) =>
        angle == 0 ? 0 : Math.CopySign(LogSpace.LogOdds(LogBeyond(Math.Min(Math.Abs(angle), Math.PI), concentration) - logWidth), angle);

    private static double Invert(double logOdds, double concentration, double logWidth)
    {
        // In tan(angle / 2) the ends move out to infinity, where the log odds are close to linear in its logarithm.
        static double Angle(double tangent) => 2 * Maths.Atan2(tangent, 1);
        var guess = Inversion.NormalScore(Math.Abs(logOdds)) / Math.Sqrt((4 * concentration) + 1);
        double At(double tangent) => LogOddsAt(Angle(tangent), concentration, logWidth);
        return logOdds == 0 ? 0 : Math.CopySign(Angle(Inversion.OfPositive(At, Math.Abs(logOdds), guess, 1)), logOdds);
    }

    /// <summary>Under a flat hat or, since sin(t / 2) is at least t / π, a normal one. About two tries in three succeed.</summary>
    private struct Attempt : IAttempt
    {
        public static V Squeeze<V>(V u, V v, V first, V last) where V : struct, ILanes<V> => double.NaN;

        [MethodImpl(Jit.Apart)]
        public static V Try<V>(V u, V v, V first, V last) where V : struct, ILanes<V>
        {
            V isFlat = last < 0.4, z = NormalQuantile.Of(u) & ~isFlat;
            var angle = V.Select(isFlat, V.Fma(u, 2, -1), z * 0.5 / V.Sqrt(last)) * Math.PI;
            var sine = Trigonometry.Sin(V.Min(V.Abs(angle), 4) * 0.5);
            var isAccepted = (V.Abs(angle) <= Math.PI) & (Logarithm.Log(v) <= (z * z * 0.5) - (last * sine * sine * 2));
            return (first + angle) | ~isAccepted;
        }
    }
}
