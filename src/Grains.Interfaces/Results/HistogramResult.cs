namespace Ulam;

/// <summary>Equal bins over the bulk of an output's law.</summary>
[GenerateSerializer, Immutable, Alias("ulam.histogram-result")]
public sealed record HistogramResult
{
    /// <summary>One more than there are bins.</summary>
    [Id(0)]
    public IReadOnlyList<double> Edges { get; init; } = [];

    /// <summary>The probability of each bin.</summary>
    [Id(1)]
    public IReadOnlyList<double> Shares { get; init; } = [];

    /// <summary>The probability below the first edge.</summary>
    [Id(2)]
    public double Below { get; init; }

    /// <summary>The probability above the last edge.</summary>
    [Id(3)]
    public double Above { get; init; }
}
