using Ulam.Engine.Jobs;
using static System.FormattableString;

namespace Ulam.Engine.Optimization;

/// <summary>Says when annealing chains give no ground to think that the best value has been found.</summary>
internal static class AnnealingWarnings
{
    /// <summary>A value that so many independent searches reach, and none beats, is seldom a local optimum.</summary>
    private const int EnoughAgreeing = 3;

    /// <summary>In log likelihood, where it is a seventh of a standard error.</summary>
    public const double LargeShortfall = 0.01;

    /// <summary>Null if the chains have settled on one value.</summary>
    public static JobWarning? For(OptimizationMethod method, SearchEnd[] ends, Assessment assessment)
    {
        SearchEnd[] ranked = [.. ends.OrderByDescending(end => end.Value)];
        var (best, tolerance) = (ranked[0], Tolerance(method, ranked, assessment));
        var agreeing = ranked.Count(end => best.Value - end.Value <= tolerance);
        var doubt = best.LateGain > tolerance
            ? Invariant($"the search was still improving when it ended, by {best.LateGain:G3} in its last steps. Give more --steps")
            : Disagreement(ranked, agreeing, method.Sign);
        return doubt is null ? null : new JobWarning("precision-not-met", null, doubt);
    }

    private static string? Disagreement(SearchEnd[] ranked, int agreeing, double sign)
    {
        if (ranked.Length == 1)
        {
            return "a single search may end on a local optimum, and has no other to check it. Give --chains 4";
        }

        if (agreeing >= Math.Min(EnoughAgreeing, ranked.Length))
        {
            return null;
        }

        var next = sign * ranked[agreeing].Value;
        var others = double.IsFinite(next) ? Invariant($"the next ended at {next:G6}") : "the others found no possible point";
        return Invariant($"the searches disagree: {agreeing} of {ranked.Length} reached {sign * ranked[0].Value:G6} and {others}, ")
            + Invariant($"so there may be a better point. Give more --steps and --chains, until {EnoughAgreeing} reach the best value");
    }

    /// <summary>The difference of two values that is of no consequence.</summary>
    private static double Tolerance(OptimizationMethod method, SearchEnd[] ranked, Assessment assessment)
    {
        const double Temperatures = 100, Rounding = 1e-12, ShareOfError = 0.5;
        if (method.Latent is not null)
        {
            return LargeShortfall;
        }

        var error = assessment.Outputs.FirstOrDefault(output => output.Name == method.Options.Output)?.StandardError ?? 0;
        var resolution = (Temperatures * ranked.Min(end => end.LastTemperature)) + (Rounding * Math.Abs(ranked[0].Value));
        return double.MaxNumber(resolution, ShareOfError * error);
    }
}
