using Microsoft.Extensions.Logging;
using Ulam.Grains.Catalogue;
using Ulam.Grains.Scheduling;

namespace Ulam.Grains.Jobs;

/// <summary>
/// Starts and stops a job's <see cref="JobRun"/>, and stores its checkpoints and its end. Callers hold a turn from
/// <see cref="TakeTurn"/>, since the grain is reentrant and a checkpoint must not cross a cancellation.
/// </summary>
internal sealed partial class JobRunner(JobStore store, IJobClaims claims, SchedulingContext context, ILogger logger) : IDisposable
{
    private static readonly TimeSpan CheckpointPeriod = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryPeriod = TimeSpan.FromMilliseconds(500);

    private readonly SemaphoreSlim turns = new(1);
    private bool isClosed;

    public JobRun? Current { get; private set; }

    public async Task<IDisposable> TakeTurn()
    {
        await turns.WaitAsync();
        return new Turn(turns);
    }

    /// <summary>
    /// Runs the stored job if it is unfinished, these numerics can go on with it, no one else runs it and the silo stays.
    /// </summary>
    public async Task Start(JobRequest? request = null)
    {
        if (isClosed || context.Pool.IsDraining || Current is not null || store.Record is not { State: JobState.Running } record
            || !record.CanGoOnUnder(context.Settings.Numerics) || claims.TryClaim(record.Result.Id) is not { } claim)
        {
            return;
        }

        try
        {
            request ??= await store.ReadRequest();

            // The migrated record is stored first, so that no page of the earlier work is taken for one of the new.
            if (record.Numerics != context.Settings.Numerics && !await store.TryWrite(record.Migrated(request)))
            {
                claim.Dispose();
                return;
            }

            Current = new JobRun(store.Record ?? record, request, store, claim, context);
        }
        catch
        {
            claim.Dispose();
            throw;
        }

        KeepStoring(Current).Ignore();
    }

    public void Stop()
    {
        Current?.Dispose();
        Current = null;
    }

    /// <summary>The job as it stands now: ahead of the store while it runs here, and read anew otherwise.</summary>
    public async Task<JobRecord?> Latest() => Current switch
    {
        null => await store.Read(),
        { Outcome.IsCompleted: true } => await Current.Outcome,
        _ => Current.Snapshot(),
    };

    /// <summary>Stores the work so far and lets go of the job, for another silo or a later command to go on with.</summary>
    public async Task Close()
    {
        isClosed = true;
        await Checkpoint();
        Stop();
    }

    /// <summary>Takes its own turn. On a draining silo a checkpoint is the run's last.</summary>
    public Task Checkpoint() => Current is { } run ? TryStore(run) : Task.CompletedTask;

    public void Dispose()
    {
        isClosed = true;
        Stop();
    }

    private async Task KeepStoring(JobRun run)
    {
        for (var period = CheckpointPeriod; Current == run;)
        {
            await (run.Outcome.IsCompleted && run.Obstacle is not null
                ? run.Disposed.EndOrTimeout(RetryPeriod, context.Clock)
                : run.Outcome.EndOrTimeout(period, context.Clock));
            var start = context.Clock.GetTimestamp();
            await TryStore(run);

            // Summarising millions of draws takes a while, and the job's leases wait for it.
            period = CheckpointPeriod * Math.Clamp(10 * context.Clock.GetElapsedTime(start) / CheckpointPeriod, 1, 4);
        }
    }

    private async Task TryStore(JobRun run)
    {
        using var turn = await TakeTurn();
        try
        {
            var (start, isLast) = (context.Clock.GetTimestamp(), context.Pool.IsDraining);
            if (Current == run && await Latest() is { } record)
            {
                await Store(run, record, isLast);
                context.Counts.OnCheckpoint?.Invoke(context.Clock.GetElapsedTime(start));
            }
        }
        catch (Exception error)
        {
            // Computing goes on while the store is away; the next try stores all of it.
            run.Obstacle = error.Message;
            context.Counts.CheckpointFailures.Add();
            LogStoreFailure(run.Version.Id, error.Message);
        }
    }

    private async Task Store(JobRun run, JobRecord record, bool isLast)
    {
        var divergences = record.Result.Posterior?.Divergences - (store.Record?.Result.Posterior?.Divergences ?? 0);
        var isWritten = await store.TryWrite(record);
        context.Counts.Divergences.Add(isWritten ? divergences ?? 0 : 0);
        run.Obstacle = null;
        var hasEnded = record.State != JobState.Running;

        // If another activation or process has changed the job, its word stands.
        if (!isWritten || hasEnded || isLast)
        {
            Stop();
        }

        if (isWritten && hasEnded)
        {
            var level = run.Crash is null ? LogLevel.Information : LogLevel.Error;
            LogEnd(level, run.Crash, record.Result.Id, record.State, record.Result.Samples);
            await context.Grains.GetGrain<ICatalogueGrain>(0).Update(record.ToEntry());
        }
    }

    [LoggerMessage(LogLevel.Warning, "Job {Job} could not be stored, and will be tried again: {Reason}")]
    private partial void LogStoreFailure(string job, string reason);

    [LoggerMessage("Job {Job} ended as {State} after {Samples} samples")]
    private partial void LogEnd(LogLevel level, Exception? crash, string job, JobState state, long samples);

    private sealed class Turn(SemaphoreSlim turns) : IDisposable
    {
        public void Dispose() => turns.Release();
    }
}
