namespace Ulam;

/// <summary>Why an interval may not hold, or a target was missed.</summary>
[GenerateSerializer, Immutable, Alias("ulam.result-warning")]
public sealed record ResultWarning
{
    /// <summary>A stable name for the kind of warning, as <c>few-events</c>.</summary>
    [Id(0)]
    public required string Code { get; init; }

    /// <summary>The output it concerns, if only one.</summary>
    [Id(1)]
    public string? Output { get; init; }

    /// <summary>The cause and what to do about it.</summary>
    [Id(2)]
    public required string Message { get; init; }

    /// <summary>What was seen. Null if an earlier release stored only the message.</summary>
    [Id(3)]
    public IReadOnlyList<MessagePart>? Cause { get; init; }

    /// <summary>What to do, if that is known.</summary>
    [Id(4)]
    public IReadOnlyList<MessagePart>? Remedy { get; init; }

    /// <summary>The point of a sweep that it concerns.</summary>
    [Id(5)]
    public IReadOnlyDictionary<string, InputValue>? Inputs { get; init; }
}
