using Ulam.Numerics;

namespace Ulam.Engine.Jobs;

/// <summary>What a search has found.</summary>
/// <param name="Method">As the result's <c>method</c> field spells it.</param>
/// <param name="Chains">How many searched.</param>
/// <param name="Steps">Those that every chain has taken.</param>
/// <param name="Best">The searched inputs; none until a point has a value.</param>
/// <param name="Objective">Its value on the search's own samples. NaN under EM, which never computes the likelihood.</param>
internal sealed record OptimumSummary(string Method, int Chains, long Steps, (string Name, Tensor Value)[] Best, double Objective)
{
    /// <summary>The standard errors of the best inputs; none unless the search has ended, on an exact likelihood.</summary>
    public (string Name, Tensor Value)[] Errors { get; init; } = [];
}
