namespace Ulam;

/// <summary>The values that one input takes in a sweep.</summary>
[GenerateSerializer, Immutable, Alias("ulam.swept-input")]
public sealed record SweptInput
{
    /// <summary>The input's name.</summary>
    [Id(0)]
    public required string Input { get; init; }

    /// <summary>Finite numbers.</summary>
    [Id(1)]
    public IReadOnlyList<double> Values { get; init; } = [];
}
