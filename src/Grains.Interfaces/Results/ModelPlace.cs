namespace Ulam;

/// <summary>A place in a model, or in a file that it uses.</summary>
[GenerateSerializer, Immutable, Alias("ulam.model-place")]
public sealed record ModelPlace
{
    /// <summary>The file's name.</summary>
    [Id(0)]
    public required string File { get; init; }

    /// <summary>From 1.</summary>
    [Id(1)]
    public int Line { get; init; }

    /// <summary>From 1, in characters.</summary>
    [Id(2)]
    public int Column { get; init; }

    /// <summary>The line with a marker under it, and any notes on related places.</summary>
    [Id(3)]
    public required string Excerpt { get; init; }
}
