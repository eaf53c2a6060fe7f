namespace Ulam;

/// <summary>Why a job failed.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-failure")]
public sealed record JobFailure
{
    /// <summary>The whole report, with the place in the model.</summary>
    [Id(0)]
    public required string Message { get; init; }

    /// <summary>True for a mistake in the model or its inputs; false for a fault while it ran.</summary>
    [Id(1)]
    public bool IsMistake { get; init; }
}
