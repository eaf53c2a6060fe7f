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
}
