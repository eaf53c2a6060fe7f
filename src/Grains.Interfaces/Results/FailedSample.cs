namespace Ulam;

/// <summary>The evaluation of a model in which a job failed.</summary>
[GenerateSerializer, Immutable, Alias("ulam.failed-sample")]
public sealed record FailedSample
{
    /// <summary>sample, every-sample, resample, draw, proposal or pilot-sample.</summary>
    [Id(0)]
    public required string Kind { get; init; }

    /// <summary>Samples and resamples count from 0, and draws from 1. Null for one that has no number.</summary>
    [Id(1)]
    public long? Number { get; init; }

    /// <summary>From 1; null without chains.</summary>
    [Id(2)]
    public int? Chain { get; init; }

    /// <summary>Whether replaying that number, with the job's seed and inputs, meets the same fault.</summary>
    [Id(3)]
    public bool CanReplay { get; init; }
}
