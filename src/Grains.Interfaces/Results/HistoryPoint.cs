namespace Ulam;

/// <summary>What a job estimated of its first twelve outputs after some of its samples.</summary>
[GenerateSerializer, Immutable, Alias("ulam.history-point")]
public sealed record HistoryPoint
{
    /// <summary>Model evaluations behind the figures.</summary>
    [Id(0)]
    public long Samples { get; init; }

    /// <summary>The estimates, in the model's order.</summary>
    [Id(1)]
    public IReadOnlyList<double> Means { get; init; } = [];

    /// <summary>The lower ends of their intervals.</summary>
    [Id(2)]
    public IReadOnlyList<double> Lowers { get; init; } = [];

    /// <summary>The upper ends of their intervals.</summary>
    [Id(3)]
    public IReadOnlyList<double> Uppers { get; init; } = [];

    /// <summary>What a search over inputs had found.</summary>
    [Id(4)]
    public OptimumResult? Optimum { get; init; }
}
