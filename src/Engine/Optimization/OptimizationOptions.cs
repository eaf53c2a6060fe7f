using Ulam.Engine.Jobs;

namespace Ulam.Engine.Optimization;

internal enum Goal
{
    Maximize,
    Minimize,
    Likelihood,
}

/// <summary>The finite ends between which an input, or each of its elements, is searched.</summary>
internal sealed record SearchRange(string Input, double Min, double Max);

/// <summary>A search over inputs for the best mean of an output, or for the greatest likelihood.</summary>
/// <param name="Over">The inputs that are searched.</param>
/// <param name="Goal">What is sought.</param>
/// <param name="Output">With its subscript, if it is an element. Null for the likelihood.</param>
internal sealed record OptimizationOptions(IReadOnlyList<SearchRange> Over, Goal Goal, string? Output = null) : MethodOptions
{
    public const int MaxDimensions = 100;
    public const int MaxChains = 256;
    public const long MaxSearchSteps = 1_000_000_000;
    public const int AnnealingSteps = 5000;
    public const int EmSteps = 50;

    public int Chains { get; init; } = 4;

    /// <summary>Of each chain. Null leaves it to the search.</summary>
    public long? Steps { get; init; }

    /// <summary>Of one evaluation; for EM, the draws of one step in all chains together.</summary>
    public long Samples { get; init; } = 10_000;

    public override IMethod Prepare(JobDefinition job, CancellationToken cancellation) => new OptimizationMethod(job, this, cancellation);
}
