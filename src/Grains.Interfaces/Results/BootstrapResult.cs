namespace Ulam;

/// <summary>What the bootstrap adds to an output. The output's own standard error is the statistic's, and its interval is BCa.</summary>
[GenerateSerializer, Immutable, Alias("ulam.bootstrap-result")]
public sealed record BootstrapResult
{
    /// <summary>The statistic of the data themselves.</summary>
    [Id(0)]
    public double Estimate { get; init; }

    /// <summary>The mean over the resamples, less the estimate.</summary>
    [Id(1)]
    public double Bias { get; init; }

    /// <summary>One of each kind.</summary>
    [Id(2)]
    public IReadOnlyList<BootstrapInterval> Intervals { get; init; } = [];
}
