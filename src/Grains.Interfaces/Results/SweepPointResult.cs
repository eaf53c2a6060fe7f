namespace Ulam;

/// <summary>One point of a sweep. All points run on the same random numbers.</summary>
[GenerateSerializer, Immutable, Alias("ulam.sweep-point-result")]
public sealed record SweepPointResult
{
    /// <summary>The values of the swept inputs.</summary>
    [Id(0)]
    public IReadOnlyList<KeyValuePair<string, double>> Inputs { get; init; } = [];

    /// <summary>In the model's order.</summary>
    [Id(1)]
    public IReadOnlyList<OutputResult> Outputs { get; init; } = [];

    /// <summary>Each output less that at the first point, sample by sample.</summary>
    [Id(2)]
    public IReadOnlyList<OutputResult> Differences { get; init; } = [];
}
