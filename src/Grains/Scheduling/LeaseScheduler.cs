using Ulam.Engine.Jobs;
using Ulam.Grains.Compute;
using Ulam.Grains.Substreams;
using Ulam.Grains.Telemetry;

namespace Ulam.Grains.Scheduling;

/// <summary>
/// Keeps every silo supplied with one plan's units, and hands their results to the plan. Results arrive only as answers to its own
/// calls. It runs on its coordinator's scheduler, so it needs no lock.
/// </summary>
internal sealed class LeaseScheduler(IJobPlan plan, JobVersion job, TimeSpan? timeLeft, SchedulingContext context) : IDisposable
{
    private const int MaxCrashes = 3;

    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(500);

    private readonly Guid run = Guid.NewGuid();
    private readonly long start = context.Clock.GetTimestamp();
    private readonly Dictionary<SiloAddress, SiloShare> silos = [];
    private readonly AssignmentBook book = new();
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int clusterThreads;
    private double clusterSpeed;
    private long leases;
    private bool ranDry;

    /// <summary>Completes when the plan ends or the scheduler is disposed, and fails if the engine keeps throwing.</summary>
    public Task Ended => ended.Task;

    /// <summary>How many the plan has been given.</summary>
    public long Results { get; private set; }

    /// <summary>The span that the leases' spans belong to.</summary>
    public string? TraceParent { get; init; }

    /// <summary>A draining silo shows no count that its last checkpoint might lack.</summary>
    private bool TakesResults => !Ended.IsCompleted && !context.Pool.IsDraining;

    private TimeSpan Age => context.Clock.GetElapsedTime(start);

    /// <summary>Notices silos that came or went and leases that are overdue. Call it a few times a second.</summary>
    public void Tick()
    {
        FollowMembership();
        book.OfferOverdue(Age);
        SupplyAll();
    }

    public void Dispose()
    {
        ended.TrySetResult();
        foreach (var silo in silos.Values)
        {
            silo.ReleaseGrains();
        }

        silos.Clear();
    }

    private void FollowMembership()
    {
        var snapshot = context.Membership.CurrentSnapshot;
        foreach (var silo in silos.Values.Where(silo => snapshot.GetSiloStatus(silo.Address) != SiloStatus.Active).ToArray())
        {
            silo.HasLeft = true;
            silos.Remove(silo.Address);
        }

        foreach (var (address, member) in snapshot.Members)
        {
            if (member.Status == SiloStatus.Active && !silos.ContainsKey(address))
            {
                var threads = address.Equals(context.LocalSilo.SiloAddress) ? context.Settings.Threads : 1;
                silos[address] = new SiloShare(address, run, threads, context.Grains);
            }
        }

        clusterThreads = silos.Values.Sum(silo => silo.Threads);
        clusterSpeed = silos.Values.Sum(silo => silo.Threads * silo.Speed);
    }

    private void SupplyAll()
    {
        ranDry = false;
        foreach (var silo in silos.Values)
        {
            Supply(silo);
        }
    }

    private void Supply(SiloShare silo)
    {
        if (plan.End is not null)
        {
            ended.TrySetResult();
        }

        while (TakesResults && silo.HasRoom(Age) && (book.TakeFor(silo) ?? NextAssignment(silo)) is { } assignment)
        {
            Serve(silo, assignment).Ignore();
        }
    }

    private Assignment? NextAssignment(SiloShare silo)
    {
        var (done, expected) = plan.Progress;
        var secondsLeft = clusterSpeed > 0 ? (expected - done - book.OpenSamples) / clusterSpeed : 0;
        if (timeLeft is { } limit)
        {
            secondsLeft = Math.Min(secondsLeft, (limit - Age).TotalSeconds);
        }

        var unit = plan.NextUnit(LeaseSize.For(silo, clusterThreads, secondsLeft));
        ranDry = unit is null;
        return unit is null ? null : book.Open(unit.Value);
    }

    private async Task Serve(SiloShare silo, Assignment assignment)
    {
        var grain = silo.TakeGrain(assignment.Unit.Track);
        var leasedAt = assignment.LeasedAt = Age;
        context.Counts.OverdueLeases.Add(assignment.Holders.Count > 0 ? 1 : 0);
        assignment.Holders.Add(silo);
        var reply = await Hold(grain, silo, assignment);
        assignment.Holders.Remove(silo);
        silo.ReturnGrain(grain, assignment.Unit.Track);
        try
        {
            if (TakesResults)
            {
                Settle(silo, assignment, reply, Age - leasedAt);
            }
        }
        catch (Exception error)
        {
            ended.TrySetException(error);
        }
    }

    /// <summary>Renews the lease until it has an outcome or is no longer needed.</summary>
    private async Task<LeaseReply> Hold(ISubstreamGrain grain, SiloShare silo, Assignment assignment)
    {
        var lease = new Lease(job, context.Settings.Numerics, ++leases, assignment.Unit)
        {
            TraceParent = JobTrace.Includes(leases) ? TraceParent : null,
        };
        try
        {
            while (true)
            {
                var reply = await grain.Compute(lease);
                silo.Threads = reply.Threads;
                if (reply.Outcome != LeaseOutcome.Pending || assignment.IsDone || Ended.IsCompleted)
                {
                    return reply;
                }
            }
        }
        catch (Exception)
        {
            // However the call failed, the unit is safe with us. Yielding keeps a failure at once from re-entering Supply.
            await Task.Yield();
            return new LeaseReply(LeaseOutcome.Declined, silo.Threads);
        }
    }

    private void Settle(SiloShare silo, Assignment assignment, LeaseReply reply, TimeSpan roundTrip)
    {
        switch (reply.Outcome)
        {
            case LeaseOutcome.Computed:
                Measure(silo, assignment.Unit, reply.ComputeTime);
                if (!assignment.IsDone)
                {
                    book.Close(assignment, roundTrip);
                    Accept(assignment.Unit, reply.Result);
                }

                break;
            case LeaseOutcome.Crashed when ++assignment.Crashes >= MaxCrashes:
                throw new InvalidOperationException(reply.Error);
            case LeaseOutcome.Crashed or LeaseOutcome.Declined:
                (reply.Outcome == LeaseOutcome.Crashed ? context.Counts.CrashedLeases : context.Counts.DeclinedLeases).Add();
                silo.RestUntil = Age + Rest;
                book.OfferAgain(assignment);
                SupplyAll();
                return;
        }

        // A result can open a plan's next stage, which the silos that found no work must hear of.
        var hadRunDry = ranDry;
        Supply(silo);
        if (hadRunDry && !ranDry)
        {
            SupplyAll();
        }
    }

    private void Accept(WorkUnit unit, byte[] result)
    {
        var before = plan.Progress.Done;
        plan.Accept(unit, result);
        (unit.Track is null ? context.Counts.Samples : context.Counts.Draws).Add(plan.Progress.Done - before);
        Results++;
    }

    private void Measure(SiloShare silo, WorkUnit unit, TimeSpan computeTime)
    {
        var speed = unit.Count / Math.Max(computeTime.TotalSeconds, 1e-6);
        clusterSpeed += silo.Threads * (speed - silo.Speed);
        silo.Speed = speed;
        silo.LargestComputed = Math.Max(silo.LargestComputed, unit.Count);
    }
}
