namespace Ulam;

/// <summary>A confidence interval for a statistic. Its ends are NaN if it is undefined.</summary>
[GenerateSerializer, Immutable, Alias("ulam.bootstrap-interval")]
public sealed record BootstrapInterval
{
    /// <summary><c>percentile</c>, <c>basic</c>, <c>normal</c>, <c>bca</c> or <c>studentized</c>.</summary>
    [Id(0)]
    public required string Kind { get; init; }

    /// <summary>The lower end.</summary>
    [Id(1)]
    public double Lower { get; init; }

    /// <summary>The upper end.</summary>
    [Id(2)]
    public double Upper { get; init; }
}
