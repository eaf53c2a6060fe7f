namespace Ulam;

/// <summary>One output's statistics. What is undefined is NaN.</summary>
[GenerateSerializer, Immutable, Alias("ulam.output-result")]
public sealed record OutputResult
{
    /// <summary>Its name, with a subscript for an element of an array.</summary>
    [Id(0)]
    public required string Name { get; init; }

    /// <summary>The samples that count towards it.</summary>
    [Id(1)]
    public long Count { get; init; }

    /// <summary>The estimate.</summary>
    [Id(2)]
    public double Mean { get; init; }

    /// <summary>The estimate's standard error.</summary>
    [Id(3)]
    public double StandardError { get; init; }

    /// <summary>The lower end of the confidence interval.</summary>
    [Id(4)]
    public double Lower { get; init; }

    /// <summary>The upper end of the confidence interval.</summary>
    [Id(5)]
    public double Upper { get; init; }

    /// <summary>The output's variance.</summary>
    [Id(6)]
    public double Variance { get; init; }

    /// <summary>The output's standard deviation.</summary>
    [Id(7)]
    public double StandardDeviation { get; init; }

    /// <summary>The output's skewness.</summary>
    [Id(8)]
    public double Skewness { get; init; }

    /// <summary>The output's kurtosis, which is 3 for a normal law.</summary>
    [Id(9)]
    public double Kurtosis { get; init; }

    /// <summary>The least value seen.</summary>
    [Id(10)]
    public double Min { get; init; }

    /// <summary>The greatest value seen.</summary>
    [Id(11)]
    public double Max { get; init; }

    /// <summary>Plain Monte Carlo's variance over this run's, at equal evaluations.</summary>
    [Id(12)]
    public double VarianceRatio { get; init; }

    /// <summary>The quantiles that were asked for, in that order.</summary>
    [Id(13)]
    public IReadOnlyList<QuantileResult> Quantiles { get; init; } = [];

    /// <summary>Given along with quantiles, and of a bootstrap's replicates.</summary>
    [Id(14)]
    public HistogramResult? Histogram { get; init; }

    /// <summary>Of a multilevel estimate: about how far its finest grid leaves it from the limit. The interval allows for it.</summary>
    [Id(15)]
    public double? Bias { get; init; }

    /// <summary>
    /// Set for inference, where the interval is the central credible one and the standard error is the Monte Carlo error.
    /// </summary>
    [Id(21)]
    public ChainResult? Chains { get; init; }

    /// <summary>Set for the bootstrap.</summary>
    [Id(40)]
    public BootstrapResult? Bootstrap { get; init; }
}
