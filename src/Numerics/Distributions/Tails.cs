using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>
/// P(X ≤ x) and P(X > x) in every form, each accurate however small a tail is. It is what a distribution function gives and what a
/// quantile function takes; only the forms that are read get computed.
/// </summary>
internal sealed record Tails(Formula Lower, Formula Upper, Formula LogLower, Formula LogUpper)
{
    private const double LeastPlainLog = -700;

    public Formula LogOdds { get; init; } = LogLower - LogUpper;

    /// <summary>The point at which the standard normal has these tails.</summary>
    public Formula NormalScore { get; init; } =
        Choose(LogLower < LogUpper, 1, -1) * Formula.Apply(Special.InverseNormalOfLog, Min(LogLower, LogUpper));

    /// <summary>log(-log P(X > x)), also where the lower tail underflows.</summary>
    public Formula LogHazard => IsOfUniform ? Log(-LogUpper) : Choose(LogLower < LeastPlainLog, LogLower, Log(-LogUpper));

    private bool IsOfUniform { get; init; }

    /// <summary>The tails of -X at -x, for a continuous law.</summary>
    public Tails Mirrored =>
        new(Upper, Lower, LogUpper, LogLower) { LogOdds = -LogOdds, NormalScore = -NormalScore, IsOfUniform = IsOfUniform };

    public static Tails OfLower(Formula p) => new(p, 1 - p, Log(p), Log1p(-p))
    {
        LogOdds = Formula.Apply(Transcendental.Logit, p),
        NormalScore = Formula.Apply(InverseNormalFunction.Instance, p),
    };

    /// <summary>A uniform draw has no digits that 1 - u would lose.</summary>
    public static Tails OfUniform(Formula u) => OfLower(u) with { LogUpper = Log(1 - u), IsOfUniform = true };

    /// <summary>Of two probabilities that add up to 1, of which the smaller does not underflow.</summary>
    public static Tails OfBoth(Formula lower, Formula upper)
    {
        Formula isLow = lower < upper, smaller = Min(lower, upper), logSmaller = Log(smaller), logLarger = Log1p(-smaller);
        return new(lower, upper, Choose(isLow, logSmaller, logLarger), Choose(isLow, logLarger, logSmaller))
        {
            NormalScore = Choose(isLow, 1, -1) * Formula.Apply(InverseNormalFunction.Instance, smaller),
        };
    }

    public static Tails OfLogUpper(Formula log) => new(-Expm1(log), Exp(log), Log1mExp(log), log);

    public static Tails OfLogHazard(Formula log)
    {
        var tails = OfLogUpper(-Exp(log));
        return new(tails.Lower, tails.Upper, Choose(log < LeastPlainLog, log, tails.LogLower), tails.LogUpper);
    }

    public static Tails OfLogOdds(Formula log) =>
        new(InverseLogit(log), InverseLogit(-log), -Log1pExp(-log), -Log1pExp(log)) { LogOdds = log };

    public static Tails OfNormalScore(Formula z) => new(
        Formula.Apply(Special.NormalCdf, z),
        Formula.Apply(Special.NormalCdf, -z),
        Formula.Apply(Special.NormalLogCdf, z),
        Formula.Apply(Special.NormalLogCdf, -z))
    {
        NormalScore = z,
    };

    public static Tails Either(Formula condition, Tails whenTrue, Tails whenFalse) => new(
        Choose(condition, whenTrue.Lower, whenFalse.Lower),
        Choose(condition, whenTrue.Upper, whenFalse.Upper),
        Choose(condition, whenTrue.LogLower, whenFalse.LogLower),
        Choose(condition, whenTrue.LogUpper, whenFalse.LogUpper))
    {
        LogOdds = Choose(condition, whenTrue.LogOdds, whenFalse.LogOdds),
        NormalScore = Choose(condition, whenTrue.NormalScore, whenFalse.NormalScore),
    };
}
