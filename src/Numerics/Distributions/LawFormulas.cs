using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The functions of a distribution at given arguments, for any number and with any truncation.</summary>
/// <param name="distribution">The family. All but the support and the density need a <see cref="UnivariateDistribution"/>.</param>
/// <param name="arguments">Canonical and valid.</param>
/// <param name="interval">The bounds of "in", both included.</param>
internal sealed class LawFormulas(Distribution distribution, Formula[] arguments, (Formula Lower, Formula Upper)? interval)
{
    /// <summary>An interval with more mass than e to this power can be drawn from without logarithms.</summary>
    private const double LeastPlainLogMass = -600;

    /// <summary>By this share of the smaller tail a probability may pass a step of a discrete law and still count as on it.</summary>
    private const double StepTolerance = 1e-12;

    private const int MostTries = 8;

    public (Formula Lower, Formula Upper) Support
    {
        get
        {
            var (least, greatest) = distribution.Support(arguments);
            if (interval is not var (lower, upper))
            {
                return (least, greatest);
            }

            return distribution is UnivariateDistribution law
                ? (Max(least, -law.RoundDown(-lower)), Min(greatest, law.RoundDown(upper)))
                : (Max(least, lower), Min(greatest, upper));
        }
    }

    /// <summary>The log of the mass that the whole distribution gives the interval.</summary>
    public Formula LogMass => field ??= interval is null || !distribution.IsProper ? 0 : LogMassBetween(Start, End);

    /// <summary>Gives 1 for each element whose min and max are equal.</summary>
    public Formula IsConstant => field ??= (distribution as RangeDistribution)?.IsConstant(arguments) ?? 0;

    private UnivariateDistribution Univariate => (UnivariateDistribution)distribution;

    /// <summary>An interval that starts at a constant holds it.</summary>
    private Tails Start => field ??= Tails.Either(
        IsConstant & ((interval?.Lower ?? -Infinity) <= distribution.Support(arguments).Lower),
        Tails.OfLower(0),
        WholeCdf(Univariate.Before(interval?.Lower ?? -Infinity)));

    private Tails End => field ??= WholeCdf(interval?.Upper ?? Infinity);

    /// <summary>Gives 1 for each element that lies outside the support.</summary>
    public Formula Excludes(Formula x) => interval switch
    {
        var (lower, upper) => distribution.Excludes(x, arguments) | (x < lower) | (x > upper),
        null when distribution.IsPeriodic => 0,
        null => distribution.Excludes(x, arguments),
    };

    /// <summary>Null if there is none.</summary>
    /// <param name="x">The point.</param>
    /// <param name="logMass"><see cref="LogMass"/>, which the caller has computed.</param>
    public Formula? LogDensity(Formula x, Formula logMass)
    {
        var excluded = Excludes(x);
        excluded = distribution is VectorDistribution && excluded.Number is null ? Greatest(excluded) : excluded;
        if (distribution.LogDensity(x, arguments) is not { } log)
        {
            return null;
        }

        var density = Choose(excluded, -Infinity, log - logMass);
        return IsConstant.Number == 0 ? density : new Precondition(density, !IsConstant, "min below max, to have a density");
    }

    public Tails Cdf(Formula x)
    {
        if (interval is not var (lower, upper))
        {
            return WholeCdf(x);
        }

        var here = WholeCdf(Clamp(x, Univariate.Before(lower), upper));
        var logOdds = LogMassBetween(Start, here) - LogMassBetween(here, End);
        return Tails.OfLogOdds(Choose(IsConstant & (x < lower), -Infinity, logOdds));
    }

    /// <summary>For p from 0 to 1.</summary>
    public Formula Quantile(Formula p)
    {
        var (lower, upper) = Support;

        // The probability of a step, such as 0.3 for three of ten equal values, is rounded; so is the step itself.
        var sought = distribution.IsDiscrete ? p - (StepTolerance * Min(p, 1 - p)) - Choose(p > 0.5, 2e-16, 0) : p;
        var inside = IsWorthATable(p) ? InvertByTable(sought) : Invert(Tails.OfLower(sought));
        return Choose(Equal(p, 0), lower, Choose(Equal(p, 1), upper, inside));
    }

    /// <summary>
    /// Draws from the truncated law. Where inversion is slow, a few plain draws are tried first, and the first one inside the interval
    /// is kept. That one has the truncated law, as has the inverse that stands in when there is none, so the cost stays bounded.
    /// </summary>
    public Formula Sample(Shape shape)
    {
        var (lower, upper) = interval ?? (-Infinity, Infinity);
        var tries = Univariate.IsInvertedBySearch ? PlainTries() : 0;
        Formula kept = double.NaN;
        for (var attempt = 0; attempt < tries; attempt++)
        {
            var x = new Variate(distribution, shape, arguments);
            kept = Choose((x >= lower) & (x <= upper), x, kept);
        }

        var isKept = Equal(kept, kept);
        var uniform = Choose(isKept, double.NaN, Uniform.Standard(shape));
        return Choose(isKept, kept, IsWorthATable(uniform) ? InvertByTable(uniform) : Invert(Tails.OfUniform(uniform)));
    }

    /// <summary>Enough for all to miss the interval with a chance of about e^-5, and none where nearly every draw would miss.</summary>
    private double PlainTries() => Log1mExp(LogMass).Number switch
    {
        null => 3,
        < -0.02 and { } logMiss => Math.Clamp(Math.Ceiling(-5 / logMiss), 1, MostTries),
        _ => 0,
    };

    /// <summary>The quantile where neither tail is empty.</summary>
    public Formula Invert(Tails p)
    {
        var (lower, upper) = Support;
        return Clamp(Univariate.Quantile(interval is null ? p : WithinInterval(p), arguments), lower, upper);
    }

    /// <summary>The quantile at a normal score, where the arguments and the interval are known numbers.</summary>
    public double AtScore(double score) => Invert(Tails.OfNormalScore(score)).Number!.Value;

    /// <summary>The difference is taken in the smaller tail, where it does not cancel.</summary>
    private static Formula LogMassBetween(Tails from, Tails to) =>
        Choose(from.LogLower < -LogTwo, LogSubtractExp(to.LogLower, from.LogLower), LogSubtractExp(from.LogUpper, to.LogUpper));

    private bool IsWorthATable(Formula p) =>
        p.Known is null && Univariate.IsInvertedBySearch
        && Array.TrueForAll([.. arguments, interval?.Lower ?? 0, interval?.Upper ?? 0], setting => setting.Number is not null);

    /// <summary>As for a copula's margins. The search runs only where the table has no answer.</summary>
    private Formula InvertByTable(Formula p)
    {
        var (lower, upper) = Support;
        var quick = distribution.IsDiscrete
            ? Formula.Apply(new StepTable(logOdds => Invert(Tails.OfLogOdds(logOdds)).Number!.Value), Tails.OfLower(p).LogOdds)
            : Formula.Apply(new ChebyshevTable(AtScore, leavesGaps: true), Tails.OfLower(p).NormalScore);
        var isFound = Equal(quick, quick);
        return Choose(isFound, Clamp(quick, lower, upper), Invert(Tails.OfLower(Choose(isFound, double.NaN, p))));
    }

    private Tails WithinInterval(Tails p) => LogMass.Number > LeastPlainLogMass
        ? Tails.OfBoth(Start.Lower + (p.Lower * Exp(LogMass)), End.Upper + (p.Upper * Exp(LogMass)))
        : Tails.OfLogOdds(LogAddExp(Start.LogLower, p.LogLower + LogMass) - LogAddExp(End.LogUpper, p.LogUpper + LogMass));

    private Tails WholeCdf(Formula x)
    {
        var (lower, upper) = distribution.Support(arguments);
        Formula isBelow = x < Max(lower, double.MinValue), isAbove = x >= upper;
        var inside = Univariate.Cdf(Univariate.RoundDown(x), arguments);
        return Tails.Either(isBelow, Tails.OfLower(0), Tails.Either(isAbove, Tails.OfLower(1), inside));
    }
}
