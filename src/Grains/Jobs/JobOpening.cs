using Ulam.Grains.Compute;
using Ulam.Grains.Kinds;
using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Jobs;

/// <summary>
/// Computes a job's first samples again, in small steps, for a report. A job records estimates only at its checkpoints, which misses
/// the early part of its convergence and all of a short job's; the bits being the same, nothing need be kept in case someone asks.
/// </summary>
internal sealed class JobOpening(ResidentJobs residents, ComputePool pool, SiloSettings settings, TimeProvider clock)
{
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(1);

    // For compiling, waiting for a thread and a slow last unit too. It is well within a caller's patience.
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(5);

    public async Task<JobDetails> Describe(JobRequest request, JobRecord job)
    {
        var (replayed, preview) = job.Result.HasHistory() && job.Numerics == settings.Numerics
            ? await Replay(request with { Method = job.Method }, job.Result)
            : ([], []);
        return new JobDetails
        {
            Request = request,
            Result = job.Result,
            IsExtended = job.IsExtended,
            History = JobHistory.Join(replayed, job.History, job.Result),
            Preview = preview,
        };
    }

    /// <summary>As much as the time allows, which may be nothing.</summary>
    private async Task<(HistoryPoint[] History, OutputResult[] Preview)> Replay(JobRequest request, JobResult result)
    {
        using var limit = new CancellationTokenSource(Limit, clock);
        if (request.Method.Kind().WithHistograms(request.Method) is { } method
            && await TryReplay(request with { Method = method }, result, limit.Token) is { } sketched)
        {
            return (sketched.History, [.. sketched.Last.Outputs.Take(JobHistory.MaxOutputs)]);
        }

        return ((await TryReplay(request, result, limit.Token))?.History ?? [], []);
    }

    private async Task<(HistoryPoint[] History, JobResult Last)?> TryReplay(JobRequest request, JobResult result, CancellationToken limit)
    {
        using var job = residents.Acquire(new JobVersion(result.Id, Guid.NewGuid()), () => Task.FromResult(request));
        try
        {
            await job.Method.WaitAsync(limit);
            return await pool.Run(result.Id, () => Compute(job, result, limit), limit).WaitAsync(limit);
        }
        catch (Exception error) when (error is OperationCanceledException or SiloFullException or ModelException or JobRefusedException)
        {
            return null;
        }
    }

    private (HistoryPoint[] History, JobResult Last) Compute(ResidentJobs.Hold job, JobResult result, CancellationToken limit)
    {
        var (plan, start) = (job.Method.Result.Start(), clock.GetTimestamp());
        var (history, last) = (Array.Empty<HistoryPoint>(), result with { Samples = 0, Outputs = [] });
        while (plan.End is null && last.Samples < result.Samples && clock.GetElapsedTime(start) < Budget
            && plan.NextUnit(Math.Max(1, Math.Min(plan.Progress.Done / 4, result.Samples - last.Samples))) is { } unit)
        {
            plan.Accept(unit, job.Compute(unit, limit));
            last = result.With(plan.Summarize());
            history = history.With(last);
        }

        return (history, last);
    }
}
