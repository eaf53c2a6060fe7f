using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Ulam.Grains.Compute;
using Ulam.Grains.Placement;
using Ulam.Grains.Telemetry;

namespace Ulam.Grains.Substreams;

[GrainType("ulam-substream"), PinnedPlacement, Reentrant]
internal sealed partial class SubstreamGrain(
    ComputePool pool, ResidentJobs residents, SiloSettings settings, JobCounts counts, TimeProvider clock, ILogger<SubstreamGrain> logger)
    : Grain, ISubstreamGrain, IDisposable
{
    private ResidentJobs.Hold? job;
    private (long Number, Task<LeaseReply> Reply, CancellationTokenSource Stop)? current;
    private long lastCall;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        lastCall = clock.GetTimestamp();
        this.RegisterGrainTimer(Expire, new GrainTimerCreationOptions(Lease.Expiry, Lease.RenewalPeriod));
        return Task.CompletedTask;
    }

    public async Task<LeaseReply> Compute(Lease lease)
    {
        lastCall = clock.GetTimestamp();
        if (lease.Numerics != settings.Numerics)
        {
            return Reply(LeaseOutcome.Declined);
        }

        if (current?.Number != lease.Number)
        {
            current?.Stop.Cancel();
            var stop = new CancellationTokenSource();
            current = (lease.Number, Work(lease, stop.Token), stop);
        }

        var reply = current.Value.Reply;
        await reply.EndOrTimeout(Lease.RenewalPeriod, clock);
        return reply.IsCompleted ? await reply : Reply(LeaseOutcome.Pending);
    }

    public Task Release()
    {
        Dispose();
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        current?.Stop.Cancel();
        job?.Dispose();
        (current, job) = (null, null);
    }

    private Task Expire() => clock.GetElapsedTime(lastCall) >= Lease.Expiry ? Release() : Task.CompletedTask;

    private async Task<LeaseReply> Work(Lease lease, CancellationToken cancellation)
    {
        if (job is null or { Method: { IsCompleted: true, IsCompletedSuccessfully: false } })
        {
            job?.Dispose();
            job = residents.Acquire(lease.Job, () => GrainFactory.GetGrain<ICoordinatorGrain>(lease.Job.Id).GetRequest(lease.Job.Revision));
        }

        var held = job;
        try
        {
            await held.Method;
            return await pool.Run(lease.Job.Id, () => ComputeUnit(held, lease, cancellation), cancellation);
        }
        catch (Exception error) when (error is OperationCanceledException or SiloFullException or OrleansException or TimeoutException
            or JobNotFoundException)
        {
            return Reply(LeaseOutcome.Declined);
        }
        catch (Exception error)
        {
            LogCrash(error, lease.Job.Id);
            return Reply(LeaseOutcome.Crashed) with { Error = error.Message };
        }
    }

    private LeaseReply ComputeUnit(ResidentJobs.Hold held, Lease lease, CancellationToken cancellation)
    {
        var start = clock.GetTimestamp();
        using var span = lease.TraceParent is { } parent ? JobTrace.Start("lease", ActivityKind.Server, lease.Job.Id, parent) : null;
        span?.SetTag("ulam.lease.number", lease.Number).SetTag("ulam.lease.start", lease.Unit.Start)
            .SetTag("ulam.lease.count", lease.Unit.Count).SetTag("ulam.lease.chain", lease.Unit.Track);
        var result = held.Compute(lease.Unit, cancellation);
        var time = clock.GetElapsedTime(start);
        pool.CountSamples(lease.Unit.Count);
        counts.OnLease?.Invoke(time);
        return Reply(LeaseOutcome.Computed) with { Result = result, ComputeTime = time };
    }

    private LeaseReply Reply(LeaseOutcome outcome) => new(outcome, pool.Threads);

    [LoggerMessage(LogLevel.Error, "A lease of job {Job} crashed")]
    private partial void LogCrash(Exception error, string job);
}
