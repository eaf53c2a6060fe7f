using System.Diagnostics.Metrics;
using System.Net;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Ulam.Grains.Compute;
using Ulam.Grains.Options;
using Ulam.Grains.Telemetry;

namespace Ulam.Grains.Hosting;

/// <summary>Every metric of Ulam's own. No label names a job or a model, so the number of series is fixed.</summary>
internal sealed partial class SiloMetrics(
    JobCounts counts,
    ComputePool pool,
    IClusterMembershipService membership,
    SiloSettings settings,
    TimeProvider clock,
    ILogger<SiloMetrics> logger) : BackgroundService
{
    public const string MeterName = "Ulam";

    private static readonly JobState[] StoredStates = [JobState.Running, JobState.Completed, JobState.Cancelled, JobState.Failed];

    private static readonly InstrumentAdvice<double> Seconds =
        new() { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300] };

    private readonly Meter meter = new(MeterName);
    private readonly JobCounts.Total lostSilos = new();

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Count("ulam.samples", "{sample}", "Samples that coordinators have accepted.", counts.Samples);
        Count("ulam.draws", "{draw}", "Steps of chains that coordinators have accepted, warm-up included.", counts.Draws);
        Count("ulam.divergences", "{draw}", "Divergent transitions after warm-up.", counts.Divergences);
        Count("ulam.checkpoint.failures", "{checkpoint}", "Checkpoints that could not be stored.", counts.CheckpointFailures);
        Count("ulam.silo.losses", "{silo}", "Silos that this one saw die without draining.", lostSilos);
        meter.CreateObservableCounter("ulam.lease.retries", Retries, "{lease}", "Leases that were given out again.");

        meter.CreateObservableUpDownCounter("ulam.jobs", Jobs, "{job}", "Stored jobs. One silo of a cluster reports them.");
        meter.CreateObservableUpDownCounter("ulam.threads", Threads, "{thread}", "Compute threads.");
        Level("ulam.jobs.coordinated", "{job}", "Running jobs whose coordinator is on this silo.", () => counts.Advances.Count);
        Level("ulam.jobs.limit", "{job}", "The unfinished jobs that the cluster accepts.", () => settings.MaxUnfinishedJobs);
        Level("ulam.leases.queued", "{lease}", "Leases that wait for a thread.", () => pool.Queued);
        Level("ulam.silos", "{silo}", "Active members of the cluster, as this silo sees it.", ActiveSilos);
        meter.CreateObservableGauge("ulam.job.stall", LongestStall, "s", "The longest that a job here has gone without a result.");

        counts.OnLease = Time("ulam.lease.duration", "The time that a lease took on its thread.");
        counts.OnCheckpoint = Time("ulam.checkpoint.duration", "The time to make and store a checkpoint.");
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        meter.Dispose();
        base.Dispose();
    }

    // A silo that drains says so first, so it is never seen to go straight from active to dead.
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var before = membership.CurrentSnapshot;
        await foreach (var now in membership.MembershipUpdates.WithCancellation(stoppingToken))
        {
            var active = before.Members.Values.Where(member => member.Status == SiloStatus.Active);
            foreach (var lost in active.Where(member => now.GetSiloStatus(member.SiloAddress) == SiloStatus.Dead))
            {
                lostSilos.Add(1);
                LogLoss(logger, lost.SiloAddress.Endpoint);
            }

            before = now;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Silo {Silo} died without draining; other silos take over its work")]
    private static partial void LogLoss(ILogger logger, IPEndPoint silo);

    private static Measurement<long> Labelled(long value, string label, string text) =>
        new(value, new KeyValuePair<string, object?>(label, text));

    private void Count(string name, string unit, string description, JobCounts.Total total) =>
        meter.CreateObservableCounter(name, () => total.Value, unit, description);

    private void Level(string name, string unit, string description, Func<int> read) =>
        meter.CreateObservableUpDownCounter(name, read, unit, description);

    private Action<TimeSpan> Time(string name, string description)
    {
        var histogram = meter.CreateHistogram(name, "s", description, tags: null, Seconds);
        return time => histogram.Record(time.TotalSeconds);
    }

    private IEnumerable<Measurement<long>> Retries() =>
    [
        Labelled(counts.DeclinedLeases.Value, "reason", "lost"),
        Labelled(counts.CrashedLeases.Value, "reason", "crashed"),
        Labelled(counts.OverdueLeases.Value, "reason", "overdue"),
    ];

    private IEnumerable<Measurement<long>> Threads()
    {
        var busy = pool.BusyThreads;
        return [Labelled(busy, "state", "busy"), Labelled(pool.Threads - busy, "state", "idle")];
    }

    private IEnumerable<Measurement<long>> Jobs() => counts.StoredJobs is { } jobs
        ? StoredStates.Select(state => Labelled(jobs.Count(job => job == state), "state", state.Spelling()))
        : [];

    private int ActiveSilos() => membership.CurrentSnapshot.Members.Values.Count(member => member.Status == SiloStatus.Active);

    private double LongestStall() => counts.Advances.Values.Select(last => clock.GetElapsedTime(last).TotalSeconds).DefaultIfEmpty().Max();
}
