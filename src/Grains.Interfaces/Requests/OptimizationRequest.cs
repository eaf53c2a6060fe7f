namespace Ulam;

/// <summary>A search over inputs, as by <c>ulam optimize</c>. It cannot be extended.</summary>
[GenerateSerializer, Immutable, Alias("ulam.optimization-request")]
public sealed record OptimizationRequest : MethodRequest
{
    /// <summary>The inputs to search: 1 to 100.</summary>
    [Id(0)]
    public required IReadOnlyList<InputRange> Over { get; init; }

    /// <summary>What is sought.</summary>
    [Id(1)]
    public OptimizationGoal Goal { get; init; }

    /// <summary>The output whose mean is the objective, with its subscript if it is an element. Null for the likelihood.</summary>
    [Id(2)]
    public string? Output { get; init; }

    /// <summary>How many chains search: 1 to 256.</summary>
    [Id(3)]
    public int Chains { get; init; } = 4;

    /// <summary>The steps of each chain: 1 to 1e9. Null gives 5,000, or 50 under EM.</summary>
    [Id(4)]
    public long? Steps { get; init; }

    /// <summary>The samples of one evaluation; under EM, the draws of one step in all chains together.</summary>
    [Id(5)]
    public long Samples { get; init; } = 10_000;
}
