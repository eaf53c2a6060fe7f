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

    /// <summary>A stable name for the kind of error, as <c>not-finite</c>. Null if an earlier release stored only the message.</summary>
    [Id(2)]
    public string? Code { get; init; }

    /// <summary>What went wrong; null along with <see cref="Code"/>.</summary>
    [Id(3)]
    public IReadOnlyList<MessagePart>? Cause { get; init; }

    /// <summary>A likely fix, if one is known.</summary>
    [Id(4)]
    public IReadOnlyList<MessagePart>? Remedy { get; init; }

    /// <summary>Null if the cause lies outside the model.</summary>
    [Id(5)]
    public ModelPlace? Place { get; init; }

    /// <summary>Null unless the model failed while it was evaluated.</summary>
    [Id(6)]
    public FailedSample? Sample { get; init; }

    /// <summary>The values that a sweep or a search had given to inputs.</summary>
    [Id(7)]
    public IReadOnlyDictionary<string, InputValue>? Inputs { get; init; }
}
