using System.Diagnostics;
using Ulam.Engine.Jobs;
using Ulam.Grains.Compute;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Grains.Scheduling;
using Ulam.Grains.Telemetry;
using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Jobs;

/// <summary>One stretch of computing a job, from a stored record until it ends or is disposed. It stores nothing.</summary>
internal sealed class JobRun : IRunningJob, IDisposable
{
    private static readonly TimeSpan TickPeriod = TimeSpan.FromMilliseconds(200);

    private readonly JobRecord origin;
    private readonly JobStore store;
    private readonly SchedulingContext context;
    private readonly IDisposable claim;
    private readonly long start;
    private readonly TaskCompletionSource disposed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SpeedGauge gauge = new();
    private readonly Activity? span;
    private ResidentJobs.Hold? compiled;
    private IJobPlan? plan;
    private LeaseScheduler? scheduler;
    private JobRecord? lastSnapshot;
    private long missingObservations;
    private (JobSummary? Value, long Done, TimeSpan FreshUntil) estimate;

    public JobRun(JobRecord origin, JobRequest request, JobStore store, IDisposable claim, SchedulingContext context)
    {
        (this.origin, this.store, this.claim, this.context) = (origin, store, claim, context);
        start = context.Clock.GetTimestamp();
        Request = request with { Method = origin.Method };
        context.Counts.Advances[this] = start;

        estimate.FreshUntil = Kind.FirstEstimateDelay;
        span = StartSpan();
        Outcome = Run();
    }

    public JobRequest Request { get; }

    public string Id => origin.Result.Id;

    public JobVersion Version => new(Id, origin.Revision);

    /// <summary>The record of the ended job; null if the run was disposed first.</summary>
    public Task<JobRecord?> Outcome { get; }

    /// <summary>The exception behind an outcome that is no fault of the model.</summary>
    public Exception? Crash { get; private set; }

    public string? Obstacle { get; set; }

    public Task Disposed => disposed.Task;

    private JobKind Kind => origin.Method.Kind();

    private TimeSpan Elapsed => origin.Result.Elapsed + context.Clock.GetElapsedTime(start);

    private TimeSpan? TimeToLimit => origin.Method.TimeLimit - Elapsed;

    private bool MayGoOn => !Disposed.IsCompleted && !(TimeToLimit <= TimeSpan.Zero);

    private TimeSpan NextTick => TimeToLimit is { } left && left < TickPeriod ? TimeSpan.FromTicks(Math.Max(left.Ticks, 0)) : TickPeriod;

    private double Fraction => Math.Min(1, Math.Max(
        plan?.Progress is { Expected: > 0 } progress ? (double)progress.Done / progress.Expected : origin.Fraction,
        Elapsed / origin.Method.TimeLimit ?? 0));

    /// <summary>The record from which the job would go on.</summary>
    public JobRecord Snapshot()
    {
        var stored = JobStore.SeparatePages(store.Record);
        var result = ResultSoFar();
        return lastSnapshot = origin with
        {
            Result = result,
            History = (lastSnapshot ?? origin).History.With(result),
            Checkpoint = plan?.Checkpoint() ?? origin.Checkpoint,
            Pages = plan?.Pages.Select(page => JobPage.Of(page, stored.Contains(page.Name))).ToArray() ?? origin.Pages,
            Fraction = Fraction,
        };
    }

    public JobResult ResultSoFar() => plan is null
        ? origin.Result with { Elapsed = Elapsed }
        : origin.Result.With(plan.Summarize()) with { Elapsed = Elapsed, MissingObservations = missingObservations };

    public JobStatus Status()
    {
        var summary = Estimate();
        var samplesPerStep = summary is null ? 1 : Kind.SamplesPerStep(summary, estimate.Done);
        var status = origin.ToStatus() with
        {
            Samples = plan is null ? origin.Result.Samples : plan.Progress.Done * samplesPerStep,
            Fraction = Fraction,
            Elapsed = Elapsed,
            SamplesPerSecond = gauge.SamplesPerSecond * samplesPerStep,
            TimeLeft = ForecastTimeLeft(),
            Estimate = summary is { Samples: > 0, Leading: { } first } ? first.ToResult() : null,
            Coordinator = context.LocalSilo.SiloAddress.Endpoint.ToString(),
            Obstacle = Obstacle,
        };
        return summary is null ? status : Kind.AddProgress(status, summary);
    }

    public void Dispose()
    {
        disposed.TrySetResult();
        scheduler?.Dispose();
        compiled?.Dispose();
        claim.Dispose();
        context.Counts.Advances.TryRemove(this, out _);
        EndSpan();
    }

    private Activity? StartSpan()
    {
        // The span outlives the call that starts the run, and must not become that call's current one.
        var current = Activity.Current;
        var started = JobTrace.Start("job", ActivityKind.Server, origin.Result.Id, Request.TraceParent);
        Activity.Current = current;
        return started?.SetTag("ulam.job.kind", origin.Result.Kind);
    }

    private void EndSpan()
    {
        var end = Outcome.IsCompletedSuccessfully ? Outcome.Result?.Result : null;
        span?.SetTag("ulam.job.stop", end?.Stop).SetTag("ulam.job.samples", end?.Samples)
            .SetStatus(end?.Failure is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error).Dispose();
    }

    private async Task<JobRecord?> Run()
    {
        try
        {
            if (await Compile() is { } method && await ReadPages() is { } pages)
            {
                missingObservations = method.MissingObservations;
                plan = origin.Checkpoint is { } checkpoint ? method.Resume(checkpoint, pages) : method.Start();
                await Schedule(plan);
            }

            return plan?.End switch
            {
                _ when Disposed.IsCompleted => null,
                JobEnd.Failed failed => Snapshot().Failed(failed.Fault),
                JobEnd.Completed completed => Snapshot().In(JobState.Completed, completed.Stop),
                _ => Snapshot().In(JobState.Completed, "time"),
            };
        }
        catch (ModelException error)
        {
            return origin.Failed(error.Diagnostic, isMistake: !error.IsFault);
        }
        catch (Exception error)
        {
            Crash = error;
            return (lastSnapshot ?? origin).Crashed(error.Message);
        }
        finally
        {
            scheduler?.Dispose();
        }
    }

    /// <summary>Null when the run is disposed or out of time first.</summary>
    private async Task<IMethod?> Compile()
    {
        while (MayGoOn)
        {
            compiled ??= context.Residents.Acquire(Version, () => Task.FromResult(Request));
            var method = compiled.Method;
            await method.EndOrTimeout(NextTick, context.Clock);
            if (method.IsCanceled || method.Exception?.InnerException is SiloFullException)
            {
                Obstacle = method.Exception?.InnerException?.Message;
                compiled.Dispose();
                compiled = null;
                await Disposed.EndOrTimeout(NextTick, context.Clock);
            }
            else if (method.IsCompleted && !Disposed.IsCompleted)
            {
                Obstacle = null;
                return await method;
            }
        }

        return null;
    }

    /// <summary>Waits for a store that is away. Null when the run is disposed or out of time first.</summary>
    private async Task<List<DrawPage>?> ReadPages()
    {
        List<DrawPage> pages = [];
        while (MayGoOn && origin.Pages?.ElementAtOrDefault(pages.Count) is { } page)
        {
            try
            {
                pages.Add(page.ToPage(await store.ReadPage(page)));
                Obstacle = null;
            }
            catch (Exception error) when (error is not JobRefusedException)
            {
                Obstacle = error.Message;
                await Disposed.EndOrTimeout(NextTick, context.Clock);
            }
        }

        return MayGoOn ? pages : null;
    }

    private async Task Schedule(IJobPlan scheduled)
    {
        scheduler = new LeaseScheduler(scheduled, Version, TimeToLimit, context) { TraceParent = span?.Id };
        var results = 0L;
        while (MayGoOn && !scheduler.Ended.IsCompleted)
        {
            gauge.Record(Elapsed, scheduled.Progress.Done);
            if (scheduler.Results > results)
            {
                results = scheduler.Results;
                context.Counts.Advances[this] = context.Clock.GetTimestamp();
            }

            scheduler.Tick();
            await scheduler.Ended.EndOrTimeout(NextTick, context.Clock);
        }

        scheduler.Dispose();
        await scheduler.Ended;
    }

    private TimeSpan? ForecastTimeLeft()
    {
        if (plan is null || gauge.SamplesPerSecond <= 0)
        {
            return null;
        }

        var seconds = (plan.Progress.Expected - plan.Progress.Done) / gauge.SamplesPerSecond;
        var bound = TimeToLimit ?? TimeSpan.MaxValue / 2;
        return TimeSpan.FromSeconds(Math.Max(0, Math.Min(seconds, bound.TotalSeconds)));
    }

    // Summarising thousands of outputs takes a while, so watchers get at most a fiftieth of the coordinator's time.
    private JobSummary? Estimate()
    {
        if (plan is not null && Elapsed is var before && before >= estimate.FreshUntil)
        {
            estimate = (plan.Summarize(), plan.Progress.Done, before + (50 * (Elapsed - before)));
        }

        return estimate.Value;
    }
}
