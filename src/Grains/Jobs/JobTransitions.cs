using Ulam.Grains.Kinds;
using Ulam.Grains.Requests;

namespace Ulam.Grains.Jobs;

/// <summary>What a user's commands make of a job. Each gives the same record back when there is nothing to do.</summary>
internal static class JobTransitions
{
    public static JobRecord Cancelled(this JobRecord job) => job.State == JobState.Running ? job.In(JobState.Cancelled, "cancelled") : job;

    public static JobRecord Resumed(this JobRecord job, int numerics)
    {
        if (job.State == JobState.Completed)
        {
            return job;
        }

        job.RequireContinuable(numerics);
        return job.State == JobState.Running ? job : job.In(JobState.Running);
    }

    public static JobRecord Extended(this JobRecord job, long samples, int numerics)
    {
        var kind = job.Method.Kind();
        var method = kind.WithLength(job.Method, samples);
        RequestRules.Check(method);
        if (method == job.Method)
        {
            return job.Resumed(numerics);
        }

        job.RequireContinuable(numerics);
        var unit = kind.UnitOfLength(method);
        var done = job.Result.Samples / unit.Samples;
        return samples < done
            ? throw new JobRefusedException($"job {job.Result.Id} has {done:N0} {unit.Name} already, more than {samples:N0}")
            : job.In(JobState.Running) with
            {
                Method = method,
                IsExtended = true,
                Revision = Guid.NewGuid(),
                Fraction = (double)done / samples,
            };
    }

    /// <summary>Why these numerics must not continue the job, or null.</summary>
    public static string? NumericsMismatch(this JobRecord job, int numerics) => job.CanGoOnUnder(numerics)
        ? null
        : $"job {job.Result.Id} was begun with numerics version {job.Numerics}, and version {numerics} would give other bits; "
            + "continue it with the release that began it, or run it anew";

    private static void RequireContinuable(this JobRecord job, int numerics)
    {
        var obstacle = job is { State: JobState.Failed, Checkpoint: null }
            ? $"job {job.Result.Id} failed, so it cannot go on"
            : job.NumericsMismatch(numerics);
        if (obstacle is not null)
        {
            throw new JobRefusedException(obstacle);
        }
    }
}
