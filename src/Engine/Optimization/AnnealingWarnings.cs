using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using static System.FormattableString;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Optimization;

/// <summary>Says when annealing chains give no ground to think that the best value has been found.</summary>
internal static class AnnealingWarnings
{
    /// <summary>In log likelihood, where it is a seventh of a standard error.</summary>
    public const double LargeShortfall = 0.01;

    /// <summary>
    /// A value that so many independent searches reach, and none beats, is seldom a local optimum. One fewer will do at one and the same
    /// point, since different points of equal value are often the local optima of a symmetry.
    /// </summary>
    private const int EnoughAgreeing = 4;

    /// <summary>As a share of each range.</summary>
    private const double SamePlace = 1e-4;

    /// <summary>Values that differ by this share of the objective's scale are equal.</summary>
    private const double SameValue = 1e-8;

    /// <summary>Null if the chains have settled on one value.</summary>
    public static JobWarning? For(OptimizationMethod method, SearchEnd[] ends, Assessment assessment)
    {
        SearchEnd[] ranked = [.. ends.OrderByDescending(end => end.Value)];
        var best = ranked[0];
        var tolerance = Math.Max(Tolerance(method, best.Value, assessment), SameValue * ranked.Min(end => end.Scale));
        bool IsAtBest(SearchEnd end) => end.Best.Point.Length > 0
            && end.Best.Point.Zip(best.Best.Point).All(pair => Math.Abs(pair.First - pair.Second) < SamePlace);
        var agreeing = ranked.Count(end => best.Value - end.Value <= tolerance || IsAtBest(end));
        if (ranked.Length > 1 && (agreeing >= Math.Min(EnoughAgreeing, ranked.Length) || ranked.Count(IsAtBest) >= EnoughAgreeing - 1))
        {
            return null;
        }

        return best.LateGain > tolerance
            ? Unsettled(
                $"the search was still improving when it ended, by {best.LateGain:G3} in its last steps", $"Give more {Option("steps")}")
            : Disagreement(ranked, agreeing, method.Sign);
    }

    /// <summary>
    /// Checks the best point by a search of another kind: a grid along each axis through it. Null if that finds nothing better.
    /// </summary>
    public static JobWarning? Scan(OptimizationMethod method, Candidate best, Assessment assessment, Func<double[], double> evaluate)
    {
        const int MostPerAxis = 64;
        var count = (int)Math.Min(MostPerAxis, method.Steps / 4 / best.Point.Length);
        var tried = Enumerable.Range(0, best.Point.Length * count)
            .Select(i => best.Point.Select((place, axis) => axis == i / count ? ((i % count) + 0.5) / count : place).ToArray());
        var gain = tried.Select(evaluate).Append(best.Value).Max() - best.Value;
        return gain > Tolerance(method, best.Value, assessment)
            ? Unsettled(
                $"a change of one input alone betters the best point by {gain:G3}, so the search ended on a local optimum",
                $"Give more {Option("steps")} and {Option("chains")}")
            : null;
    }

    public static JobWarning Unsettled(Phrase cause, Phrase remedy) => new(WarningCode.PrecisionNotMet, null, cause, remedy);

    private static JobWarning Disagreement(SearchEnd[] ranked, int agreeing, double sign)
    {
        if (ranked.Length == 1)
        {
            return Unsettled("a single search may end on a local optimum, and has no other to check it", $"Give {Option("chains", 4)}");
        }

        var next = sign * ranked[agreeing].Value;
        var others = double.IsFinite(next) ? Invariant($"the next ended at {next:G6}") : "the others found no possible point";
        return Unsettled(
            $"the searches disagree: {agreeing} of {ranked.Length} reached {sign * ranked[0].Value:G6} and {others}, "
                + $"so there may be a better point",
            $"Give more {Option("steps")} and {Option("chains")}, until {EnoughAgreeing} reach the best value");
    }

    /// <summary>The difference of two values that is of no consequence.</summary>
    private static double Tolerance(OptimizationMethod method, double best, Assessment assessment)
    {
        const double Rounding = 1e-12, ShareOfError = 0.5;
        var error = assessment.Outputs.FirstOrDefault(output => output.Name == method.Options.Output)?.StandardError ?? 0;
        return method.Latent is null ? double.MaxNumber(Rounding * Math.Abs(best), ShareOfError * error) : LargeShortfall;
    }
}
