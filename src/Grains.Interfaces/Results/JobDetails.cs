namespace Ulam;

/// <summary>All that a report shows of a job. Unlike the result, the history depends on how fast the job ran.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-details")]
public sealed record JobDetails
{
    /// <summary>The job's model, inputs and options.</summary>
    [Id(0)]
    public required JobRequest Request { get; init; }

    /// <summary>The result, or the estimate so far.</summary>
    [Id(1)]
    public required JobResult Result { get; init; }

    /// <summary>Whether the job has been given another length than that of its request.</summary>
    [Id(2)]
    public bool IsExtended { get; init; }

    /// <summary>The estimates at growing sample counts, up to the result's. Empty for chains, a sweep and the bootstrap.</summary>
    [Id(3)]
    public IReadOnlyList<HistoryPoint> History { get; init; } = [];

    /// <summary>For a simulation without quantiles: its first outputs with quantiles and histograms, from its first samples.</summary>
    [Id(4)]
    public IReadOnlyList<OutputResult> Preview { get; init; } = [];
}
