using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: df, location, scale.</summary>
internal sealed class StudentT() : UnivariateDistribution(
    "student_t", new Signature(new("df", Domain.Positive), new("location", Domain.Finite, 0), new("scale", Domain.Positive, 1)))
{
    private static readonly ElementFunction LogOdds = new ScalarFunction(2, v => LogOddsAt(v[0], v[1]), cost: 4000);
    private static readonly ElementFunction Inverse = new SearchedQuantile(2, v => Invert(v[0], v[1]), cost: 30_000);

    public static StudentT Instance { get; } = new();

    public override bool IsInvertedBySearch => true;

    public override PercentileForm ByPercentiles => new(Domain.Finite, (low, high, df) =>
    {
        var (location, scale) = PercentileFits.LocationAndScale(low, high, p => Quantile(p, [df[0], 0, 1]));
        return [df[0], location, scale];
    })
    {
        Others = [Signatures[0].Parameters[0]],
    };

    /// <summary>log(Γ(h + k) / (Γ(h) h^k)), which tends to 0 as h grows, where the plain difference cancels.</summary>
    public static Formula LogGammaRatio(Formula h, Formula k) =>
        LogFactorialRest(h + k) - LogFactorialRest(h) + ((h + k - 1) * Log1p(k / h)) - k;

    /// <summary>The standard law's quantile at these log odds.</summary>
    public static double Invert(double logOdds, double df)
    {
        var z = Inversion.NormalScore(Math.Abs(logOdds));
        var guess = Math.Sqrt(df * Maths.Expm1(z * z / df));
        return logOdds == 0 ? 0 : Math.CopySign(Inversion.OfPositive(t => LogOddsAt(t, df), Math.Abs(logOdds), guess, 1), logOdds);
    }

    /// <summary>Bailey's polar method (1994), with the angle drawn directly, so that nothing is rejected.</summary>
    public override Formula Sample(Formula[] a, Shape shape)
    {
        var exponent = Log(Uniform.Standard(shape)) * (-2 / a[0]);
        var radius = Choose(a[0] < 0.125, Exp(exponent / 2) * Sqrt(-a[0] * Expm1(-exponent)), Sqrt(a[0] * Expm1(exponent)));
        return a[1] + (a[2] * (radius * Cos(Math.PI * Uniform.Standard(shape))));
    }

    public override Formula LogDensity(Formula x, Formula[] a) =>
        LogGammaRatio(a[0] / 2, 0.5) - HalfLogTwoPi - Log(a[2]) - ((a[0] + 1) / 2 * Log1pSquare((x - a[1]) / (a[2] * Sqrt(a[0]))));

    public override Tails Cdf(Formula x, Formula[] a)
    {
        var t = (x - a[1]) / a[2];
        if (t.Known is not null || a[0].Number is not { } df)
        {
            return Tails.OfLogOdds(Formula.Apply(LogOdds, t, a[0]));
        }

        // A t copula needs this for every draw. The log odds are smooth in log(1 + |t|).
        var sign = Choose(t < 0, -1, 1);
        return Tails.OfLogOdds(sign * Formula.Apply(new ChebyshevTable(log => LogOddsAt(Maths.Expm1(log), df)), Log1p(sign * t)));
    }

    public override Formula Quantile(Tails p, Formula[] a) => a[1] + (a[2] * Formula.Apply(Inverse, p.LogOdds, a[0]));

    /// <summary>T² / (df + T²) has a beta law, and if r is the odds of |T| ≤ |t|, those of T ≤ |t| are 1 + 2r.</summary>
    private static double LogOddsAt(double t, double df)
    {
        // Beyond the cut the tail is a pure power, which keeps the square from overflowing.
        const double Cut = 1e100;
        double ratio = Math.Abs(t) / Math.Sqrt(df), square = Math.Min(ratio, Cut) * Math.Min(ratio, Cut);
        var central = IncompleteBeta.LogOdds(square / (1 + square), 1 / (1 + square), 0.5, df / 2);
        if (ratio > Cut)
        {
            central = -LogSpace.LogOdds(LogSpace.LogProbability(-central) - (df * Maths.Log(Math.Abs(t) / Cut / Math.Sqrt(df))));
        }

        return Math.CopySign(LogSpace.LogProbability(-central - LogTwo), t);
    }
}
