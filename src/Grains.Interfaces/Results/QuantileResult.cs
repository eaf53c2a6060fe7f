namespace Ulam;

/// <summary>A quantile of an output, and its tail mean. A bound that lies past the samples is infinite or NaN.</summary>
[GenerateSerializer, Immutable, Alias("ulam.quantile-result")]
public sealed record QuantileResult
{
    /// <summary>The probability.</summary>
    [Id(0)]
    public double P { get; init; }

    /// <summary>The value at risk: the smallest x with P(X ≤ x) ≥ p.</summary>
    [Id(1)]
    public double Value { get; init; }

    /// <summary>The lower end of its confidence interval.</summary>
    [Id(2)]
    public double Lower { get; init; }

    /// <summary>The upper end of its confidence interval.</summary>
    [Id(3)]
    public double Upper { get; init; }

    /// <summary>The average of the quantiles above p.</summary>
    [Id(4)]
    public double TailMean { get; init; }

    /// <summary>The lower end of the tail mean's interval.</summary>
    [Id(5)]
    public double TailMeanLower { get; init; }

    /// <summary>The upper end of the tail mean's interval.</summary>
    [Id(6)]
    public double TailMeanUpper { get; init; }
}
