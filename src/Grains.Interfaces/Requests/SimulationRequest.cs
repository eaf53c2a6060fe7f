namespace Ulam;

/// <summary>Monte Carlo simulation, as by <c>ulam run</c>.</summary>
[GenerateSerializer, Immutable, Alias("ulam.simulation-request")]
public sealed record SimulationRequest : MethodRequest
{
    /// <summary>The job's length or, with a precision or a time limit, its cap: 1 to 1e15.</summary>
    [Id(0)]
    public long Samples { get; init; } = 1_000_000;

    /// <summary>Stop once no output's interval has a greater half-width.</summary>
    [Id(1)]
    public double? Precision { get; init; }

    /// <summary>Whether <see cref="Precision"/> is a fraction of the estimate (0.001 for 0.1%).</summary>
    [Id(2)]
    public bool IsPrecisionRelative { get; init; }

    /// <summary>The quantiles wanted of every output: at most 100, each strictly between 0 and 1.</summary>
    [Id(3)]
    public IReadOnlyList<double> Quantiles { get; init; } = [];

    /// <summary>How the samples are spread. A count that does not suit it is rounded up.</summary>
    [Id(4)]
    public SamplingDesign Design { get; init; }

    /// <summary>For the stratified design, and for a model with <c>stratify</c>.</summary>
    [Id(5)]
    public int Strata { get; init; } = 100;

    /// <summary>Whether a pilot gives more samples to the strata that vary more.</summary>
    [Id(6)]
    public bool IsAllocationOptimal { get; init; }

    /// <summary>The output for which a pilot fits a shift of the draws' normal scores.</summary>
    [Id(7)]
    public string? Tilt { get; init; }

    /// <summary>The input that doubles from level to level. <see cref="Precision"/> is then a root mean square error.</summary>
    [Id(8)]
    public string? Multilevel { get; init; }

    /// <summary>The input n for which the outputs are 2 f(2n) - f(n), on one path.</summary>
    [Id(9)]
    public string? Extrapolate { get; init; }

    /// <summary>The job runs at every combination of these values, the last input changing fastest.</summary>
    [Id(10)]
    public IReadOnlyList<SweptInput> Sweep { get; init; } = [];
}
