namespace Ulam;

/// <summary>What a search over inputs has found. The job's outputs are evaluated there, once it is complete.</summary>
[GenerateSerializer, Immutable, Alias("ulam.optimum-result")]
public sealed record OptimumResult
{
    /// <summary><c>annealing</c> or <c>em</c>.</summary>
    [Id(0)]
    public required string Method { get; init; }

    /// <summary>How many chains searched.</summary>
    [Id(1)]
    public int Chains { get; init; }

    /// <summary>The steps that every chain has taken.</summary>
    [Id(2)]
    public long Steps { get; init; }

    /// <summary>The searched inputs. Empty until a point has a value.</summary>
    [Id(3)]
    public required IReadOnlyDictionary<string, InputValue> Best { get; init; }

    /// <summary>The output's mean there on the search's own samples, which flatters it; or the log likelihood. NaN under EM.</summary>
    [Id(4)]
    public double Objective { get; init; }

    /// <summary>Those of <see cref="Best"/>, NaN where there is none. Null unless the search has ended, on an exact likelihood.</summary>
    [Id(5)]
    public IReadOnlyDictionary<string, InputValue>? StandardErrors { get; init; }
}
