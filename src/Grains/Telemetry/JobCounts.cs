using System.Collections.Concurrent;

namespace Ulam.Grains.Telemetry;

/// <summary>
/// What the grains of this silo have done and hold. They are plain numbers, which cost nothing until a meter reads
/// them, and which exist from the start, so that a query sees the first failure as an increase.
/// </summary>
internal sealed class JobCounts
{
    public Total Samples { get; } = new();

    public Total Draws { get; } = new();

    public Total Divergences { get; } = new();

    public Total DeclinedLeases { get; } = new();

    public Total CrashedLeases { get; } = new();

    public Total OverdueLeases { get; } = new();

    public Total CheckpointFailures { get; } = new();

    /// <summary>The jobs that are coordinated here, with the timestamp of each one's last advance.</summary>
    public ConcurrentDictionary<IRunningJob, long> Advances { get; } = new();

    /// <summary>Null unless the catalogue's grain is on this silo, so that a sum over silos counts each job once.</summary>
    public IEnumerable<JobState>? StoredJobs { get; set; }

    public Action<TimeSpan>? OnLease { get; set; }

    public Action<TimeSpan>? OnCheckpoint { get; set; }

    internal sealed class Total
    {
        private long value;

        public long Value => Interlocked.Read(ref value);

        public void Add(long count = 1) => Interlocked.Add(ref value, Math.Max(count, 0));
    }
}
