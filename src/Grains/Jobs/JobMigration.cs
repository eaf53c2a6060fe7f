using System.Text.RegularExpressions;

namespace Ulam.Grains.Jobs;

/// <summary>Carries a job that numerics version 2 began over to version 3, so that it can be finished.</summary>
internal static partial class JobMigration
{
    private const int From = 2, To = 3;

    public static bool CanGoOnUnder(this JobRecord job, int numerics) => job.Numerics == numerics || (job.Numerics, numerics) == (From, To);

    /// <summary>The work so far is kept if the later version would have done the same. Otherwise the job starts again.</summary>
    public static JobRecord Migrated(this JobRecord job, JobRequest request)
    {
        if (HasSameSamples(request))
        {
            return job with { Numerics = To };
        }

        var fresh = JobRecord.New(job.Result.Id, request with { Method = job.Method }, To, job.Submitted);
        return fresh with { IsExtended = job.IsExtended };
    }

    /// <summary>
    /// Version 3 starts chains elsewhere, fits other tilts, and has a periodic density for von_mises. Under a design, it reads from
    /// tables the quantiles that version 2 searched for.
    /// </summary>
    private static bool HasSameSamples(JobRequest request)
    {
        var isSameMethod = request.Method switch
        {
            SimulationRequest simulation => simulation.Tilt is null,
            InferenceRequest inference => inference.Sampler == PosteriorSampler.Abc,
            OptimizationRequest search => search.Goal != OptimizationGoal.Likelihood,
            _ => true,
        };
        IEnumerable<string> texts = [request.ModelText, .. request.Files?.Values ?? []];
        var hasDesign = request.Method is SimulationRequest { Design: not SamplingDesign.Random };
        return isSameMethod
            && !texts.Any(text => text.Contains("von_mises", StringComparison.Ordinal) || (hasDesign && SearchedQuantile().IsMatch(text)));
    }

    // The continuous distributions that search, those that are made from them, and the one module that draws from any.
    [GeneratedRegex(@"\b((inverse_)?gamma|beta|pert|chi_squared|(multi_)?student_t|gig|inverse_gaussian|dirichlet|(t|clayton)_copula)\s*\("
        + @"|\buse\s+processes\b")]
    private static partial Regex SearchedQuantile();
}
