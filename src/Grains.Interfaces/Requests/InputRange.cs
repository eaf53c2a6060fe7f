namespace Ulam;

/// <summary>The finite ends between which an input, or each element of a vector, is searched.</summary>
[GenerateSerializer, Immutable, Alias("ulam.input-range")]
public sealed record InputRange
{
    /// <summary>The input's name.</summary>
    [Id(0)]
    public required string Name { get; init; }

    /// <summary>The least value.</summary>
    [Id(1)]
    public required double Min { get; init; }

    /// <summary>The greatest value, which must be above the least.</summary>
    [Id(2)]
    public required double Max { get; init; }
}
