namespace Ulam;

/// <summary>How well the chains have mixed in one output. What is undefined is NaN.</summary>
[GenerateSerializer, Immutable, Alias("ulam.chain-result")]
public sealed record ChainResult
{
    /// <summary>The rank-normalised split R-hat.</summary>
    [Id(0)]
    public double RHat { get; init; }

    /// <summary>The bulk effective sample size.</summary>
    [Id(1)]
    public double BulkSize { get; init; }

    /// <summary>The lesser effective sample size of the 5% and 95% quantiles.</summary>
    [Id(2)]
    public double TailSize { get; init; }

    /// <summary>For each chain, Geweke's z for its first tenth against its last half.</summary>
    [Id(3)]
    public IReadOnlyList<double> Geweke { get; init; } = [];

    /// <summary>The p-value of a Kolmogorov-Smirnov test of the chains' first halves against their second.</summary>
    [Id(4)]
    public double HalvesP { get; init; }
}
