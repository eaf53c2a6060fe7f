namespace Ulam;

/// <summary>A job's state and progress.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-status")]
public sealed record JobStatus
{
    /// <summary>The job's id.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>The command that makes such a job, as <c>run</c>.</summary>
    [Id(1)]
    public required string Kind { get; init; }

    /// <summary>The model's file name.</summary>
    [Id(2)]
    public required string ModelName { get; init; }

    /// <summary>When the job was accepted.</summary>
    [Id(3)]
    public DateTimeOffset Submitted { get; init; }

    /// <summary>Where it stands.</summary>
    [Id(4)]
    public JobState State { get; init; }

    /// <summary>Samples computed so far.</summary>
    [Id(5)]
    public long Samples { get; init; }

    /// <summary>The likely share of the work that is done, from 0 to 1.</summary>
    [Id(6)]
    public double Fraction { get; init; }

    /// <summary>The time it has run, compilation included.</summary>
    [Id(7)]
    public TimeSpan Elapsed { get; init; }

    /// <summary>Its recent speed; 0 unless it runs.</summary>
    [Id(8)]
    public double SamplesPerSecond { get; init; }

    /// <summary>A forecast, while it runs.</summary>
    [Id(9)]
    public TimeSpan? TimeLeft { get; init; }

    /// <summary>The first output so far, while it runs.</summary>
    [Id(10)]
    public OutputResult? Estimate { get; init; }

    /// <summary>The <see cref="SiloLoad.Address"/> of the silo that coordinates it, while it runs.</summary>
    [Id(11)]
    public string? Coordinator { get; init; }

    /// <summary>What holds up an unfinished job, if anything does.</summary>
    [Id(12)]
    public string? Obstacle { get; init; }

    /// <summary>Set when it failed; left out of a list of jobs.</summary>
    [Id(13)]
    public JobFailure? Failure { get; init; }

    /// <summary>The <see cref="OptimumResult.Objective"/> of a search's best point so far, while it runs.</summary>
    [Id(14)]
    public double? Objective { get; init; }

    /// <summary>How the chains of an inference job are mixing, while it runs.</summary>
    [Id(21)]
    public PosteriorResult? Posterior { get; init; }
}
