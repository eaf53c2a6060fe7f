using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Serialization;
using Orleans.Storage;
using Ulam.Grains.Catalogue;
using Ulam.Grains.Requests;
using Ulam.Grains.Scheduling;

namespace Ulam.Grains.Jobs;

/// <summary>A job's life, for any method. Random placement spreads a burst of jobs, which the default would put on one silo.</summary>
[GrainType("ulam-job"), Reentrant, RandomPlacement, CollectionAgeLimit(Minutes = 2)]
internal sealed class CoordinatorGrain : Grain, IJobGrain, ICoordinatorGrain, IDisposable
{
    private static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(2);

    // How often a job that another process runs is read from the store.
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(200);

    private readonly string id;
    private readonly JobStore store;
    private readonly JobRunner runner;
    private readonly IJobClaims claims;
    private readonly SchedulingContext context;

    public CoordinatorGrain(
        IGrainContext grain,
        IGrainStorage storage,
        Serializer serializer,
        IJobClaims claims,
        SchedulingContext context,
        ILogger<CoordinatorGrain> logger)
    {
        (this.claims, this.context) = (claims, context);
        id = grain.GrainId.Key.ToString()!;
        store = new JobStore(storage, grain.GrainId, serializer);
        runner = new JobRunner(store, claims, context, logger);
    }

    private ICatalogueGrain Catalogue => GrainFactory.GetGrain<ICatalogueGrain>(0);

    private int Numerics => context.Settings.Numerics;

    public async Task<JobStatus> Submit(JobRequest request)
    {
        RequestRules.Check(request);
        if (!JobId.IsValid(id))
        {
            throw new JobRefusedException("a job's id is 1 to 64 lower-case letters, digits and hyphens");
        }

        using var turn = await runner.TakeTurn();
        if (runner.Current is null && await store.Read() is null)
        {
            var record = JobRecord.New(id, request, Numerics, context.Clock.GetUtcNow());
            await Admit(record);
            await store.WriteRequest(request);
            await store.TryWrite(record);
        }
        else if (!await store.HoldsRequest(request))
        {
            throw new JobRefusedException($"the id {id} belongs to another job");
        }

        await runner.Start(request);
        return Status();
    }

    public async Task<JobStatus> GetStatus()
    {
        if (runner.Current is null)
        {
            using var turn = await runner.TakeTurn();
            await Refresh();
        }

        return Status();
    }

    public async Task<JobStatus> Watch(TimeSpan wait)
    {
        await EnsureRunning();
        wait = TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, LongestWatch.Ticks));
        if (runner.Current is { } run)
        {
            await run.Disposed.EndOrTimeout(wait, context.Clock);
        }
        else if (store.Record?.State == JobState.Running)
        {
            await Task.Delay(wait < PollPeriod ? wait : PollPeriod, context.Clock);
            await EnsureRunning();
        }

        return Status();
    }

    public async Task<JobResult> GetResult()
    {
        if (runner.Current is { } run)
        {
            return run.ResultSoFar();
        }

        using var turn = await runner.TakeTurn();
        await Refresh();
        var record = store.Record ?? throw NotFound();
        if (record.State != JobState.Running)
        {
            await Catalogue.Update(record.ToEntry(isCollected: true));
        }

        return record.Result with { State = Status().State };
    }

    public async Task<StoredDraws?> GetDraws(int page)
    {
        using var turn = await runner.TakeTurn();
        if (page == 0 || store.Record is null)
        {
            await Refresh();
        }

        Refuse.Unless(Status().State != JobState.Running, $"job {id} is running; its draws can be saved once it stops");
        return store.Record!.Pages?.ElementAtOrDefault(page) is { } found ? await store.ReadPage(found) : null;
    }

    public async Task<JobDetails> GetDetails()
    {
        var state = (await GetStatus()).State;
        var record = store.Record ?? throw NotFound();
        record = record with { Result = runner.Current?.ResultSoFar() ?? record.Result with { State = state } };
        var request = runner.Current?.Request ?? await store.ReadRequest();
        return await ServiceProvider.GetRequiredService<JobOpening>().Describe(request, record);
    }

    public Task<JobStatus> Cancel() => Change(job => job.Cancelled());

    public Task<JobStatus> ResumeJob() => Change(job => job.Resumed(Numerics));

    public Task<JobStatus> Extend(long samples) => Change(job => job.Extended(samples, Numerics));

    public async Task Delete()
    {
        using var turn = await runner.TakeTurn();
        await Forget();
    }

    public async Task Evict()
    {
        using var turn = await runner.TakeTurn();
        if (await Catalogue.IsCollected(id))
        {
            await Forget();
        }
    }

    public async Task Wake()
    {
        if (runner.Current is not null)
        {
            return;
        }

        using var turn = await runner.TakeTurn();
        await Refresh();
        await runner.Start();
        if (store.Record is null)
        {
            await Forget();
        }
        else if (store.Record.State != JobState.Running)
        {
            await Catalogue.Update(store.Record.ToEntry());
        }
        else if (runner.Current is null)
        {
            // During an upgrade the next activation may land on a silo that has the job's numerics.
            DeactivateOnIdle();
        }
    }

    public Task<JobRequest> GetRequest(Guid revision) =>
        runner.Current is { } run && run.Version.Revision == revision ? Task.FromResult(run.Request) : throw NotFound();

    public Task Checkpoint() => runner.Checkpoint();

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => runner.Close();

    public void Dispose() => runner.Dispose();

    private Task Refresh() => runner.Current is null ? store.Read() : Task.CompletedTask;

    private async Task EnsureRunning()
    {
        if (runner.Current is null)
        {
            using var turn = await runner.TakeTurn();
            await Refresh();
            await runner.Start();
        }
    }

    private async Task<JobStatus> Change(Func<JobRecord, JobRecord> transition)
    {
        using var turn = await runner.TakeTurn();
        while (true)
        {
            var before = await runner.Latest() ?? throw NotFound();
            var after = transition(before);
            if (ReferenceEquals(after, before) && (before.State == JobState.Running || runner.Current is null))
            {
                break;
            }

            if (after.State == JobState.Running)
            {
                await Admit(after);
            }

            var isWritten = await store.TryWrite(after);
            runner.Stop();
            if (isWritten)
            {
                if (after.State != JobState.Running)
                {
                    await Catalogue.Update(after.ToEntry());
                }

                break;
            }
        }

        await runner.Start();
        return Status();
    }

    private async Task Admit(JobRecord record)
    {
        var evicted = await Catalogue.Admit(record.ToEntry());
        await Task.WhenAll(evicted.Select(old => GrainFactory.GetGrain<ICoordinatorGrain>(old).Evict()));
    }

    private async Task Forget()
    {
        try
        {
            await store.Clear();
        }
        finally
        {
            runner.Stop();
        }

        await Catalogue.Remove(id);
    }

    private JobStatus Status()
    {
        if (runner.Current is { } run)
        {
            return run.Status();
        }

        var record = store.Record ?? throw NotFound();
        var mismatch = record.NumericsMismatch(Numerics);
        return record.State == JobState.Running && (mismatch is not null || !claims.IsClaimed(id))
            ? record.ToStatus() with { State = JobState.Interrupted, Obstacle = mismatch }
            : record.ToStatus();
    }

    private JobNotFoundException NotFound() => new($"there is no job {id}");
}
