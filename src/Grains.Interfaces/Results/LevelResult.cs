namespace Ulam;

/// <summary>One level of a multilevel job.</summary>
[GenerateSerializer, Immutable, Alias("ulam.level-result")]
public sealed record LevelResult
{
    /// <summary>The value of the doubled input.</summary>
    [Id(0)]
    public double Steps { get; init; }

    /// <summary>The samples of this level.</summary>
    [Id(1)]
    public long Samples { get; init; }

    /// <summary>On the first level the outputs; on a later one, their changes from the grid before.</summary>
    [Id(2)]
    public IReadOnlyList<OutputResult> Outputs { get; init; } = [];
}
