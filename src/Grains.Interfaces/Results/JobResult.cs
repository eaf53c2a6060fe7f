namespace Ulam;

/// <summary>A job's statistics. They depend on the request and <see cref="Samples"/> alone, not on where the job ran.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-result")]
public sealed record JobResult
{
    /// <summary>The job's id.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>The command that makes such a job, as <c>run</c>.</summary>
    [Id(1)]
    public required string Kind { get; init; }

    /// <summary>Where the job stands.</summary>
    [Id(2)]
    public JobState State { get; init; }

    /// <summary>The request's seed.</summary>
    [Id(3)]
    public ulong Seed { get; init; }

    /// <summary>The request's generator.</summary>
    [Id(20)]
    public RandomGenerator Generator { get; init; }

    /// <summary>The level of every interval.</summary>
    [Id(4)]
    public double Confidence { get; init; }

    /// <summary>Model evaluations behind the figures.</summary>
    [Id(5)]
    public long Samples { get; init; }

    /// <summary>What ended it: samples, precision, ess, time or cancelled. Null if unfinished or failed.</summary>
    [Id(6)]
    public string? Stop { get; init; }

    /// <summary>The time it has run, compilation included.</summary>
    [Id(7)]
    public TimeSpan Elapsed { get; init; }

    /// <summary>In the model's order. Empty if the model failed or is not yet compiled.</summary>
    [Id(8)]
    public IReadOnlyList<OutputResult> Outputs { get; init; } = [];

    /// <summary>Why an interval may not hold, or a target was missed.</summary>
    [Id(9)]
    public IReadOnlyList<ResultWarning> Warnings { get; init; } = [];

    /// <summary>Set when the job failed.</summary>
    [Id(10)]
    public JobFailure? Failure { get; init; }

    /// <summary>The count that was asked for, where a design had to round it up.</summary>
    [Id(11)]
    public long? RequestedSamples { get; init; }

    /// <summary>The points of a sweep, which take the place of <see cref="Outputs"/>.</summary>
    [Id(12)]
    public IReadOnlyList<SweepPointResult> Sweep { get; init; } = [];

    /// <summary>The levels of a multilevel job, coarsest first.</summary>
    [Id(13)]
    public IReadOnlyList<LevelResult> Levels { get; init; } = [];

    /// <summary>Set for inference, once the job is compiled.</summary>
    [Id(21)]
    public PosteriorResult? Posterior { get; init; }

    /// <summary>Set for a search over inputs, once the job is compiled.</summary>
    [Id(40)]
    public OptimumResult? Optimum { get; init; }

    /// <summary>Set for a kind of job whose findings have no property of their own here.</summary>
    [Id(41)]
    public MethodFindings? Findings { get; init; }

    /// <summary>The request's labels: for each input that numbers groups, the words that 1, 2, ... stand for.</summary>
    [Id(62)]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Labels { get; init; }

    /// <summary>The values that <c>observe</c> skipped, since they are missing in an input.</summary>
    [Id(63)]
    public long MissingObservations { get; init; }

    /// <summary>For each vector that the model indexes by an input with <see cref="Labels"/>, the name of that input.</summary>
    [Id(64)]
    public IReadOnlyDictionary<string, string>? GroupedBy { get; init; }
}
