namespace Ulam;

/// <summary>A piece of a cause or a remedy. Options and commands stand apart, so that a client can spell them in its own way.</summary>
[GenerateSerializer, Immutable, Alias("ulam.message-part")]
public sealed record MessagePart
{
    /// <summary>What the text is.</summary>
    [Id(0)]
    public MessagePartKind Kind { get; init; }

    /// <summary>Plain words, or the bare name of an option or a command, as <c>target-accept</c>.</summary>
    [Id(1)]
    public required string Text { get; init; }

    /// <summary>For an option, the value that is meant, if any.</summary>
    [Id(2)]
    public string? Value { get; init; }
}
