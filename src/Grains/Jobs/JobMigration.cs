namespace Ulam.Grains.Jobs;

/// <summary>Carries a job that numerics version 2 began over to version 3, so that it can be finished.</summary>
internal static class JobMigration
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

    /// <summary>Version 3 starts chains elsewhere, fits other tilts, and has a periodic density for von_mises.</summary>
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
        return isSameMethod && !texts.Any(text => text.Contains("von_mises", StringComparison.Ordinal));
    }
}
