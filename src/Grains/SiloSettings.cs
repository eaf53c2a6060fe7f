using Ulam.Engine;

namespace Ulam.Grains;

/// <summary>What a silo may use and hold.</summary>
internal sealed record SiloSettings
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>For compiled jobs and their workers. The rest is left to results, messages and the job that is being compiled.</summary>
    public long MemoryBudget { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    public int MaxUnfinishedJobs { get; init; } = 1_000;

    public int MaxStoredJobs { get; init; } = 2_000;

    public long MaxStoredBytes { get; init; } = 4L << 30;

    public int Numerics { get; init; } = NumericsVersion.Current;

    /// <summary>How often unfinished jobs are woken, in case their coordinator died. Null where only a command starts a job.</summary>
    public TimeSpan? RevivalPeriod { get; init; }
}
