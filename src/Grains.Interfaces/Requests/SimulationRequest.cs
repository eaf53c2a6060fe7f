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
}
