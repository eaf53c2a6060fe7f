using Ulam.Numerics.Designs;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Tilting;

/// <summary>The part of an integrand that a proposal serves badly: the points at which one sample would count for too much.</summary>
/// <param name="Integrand">The whole.</param>
/// <param name="Proposal">What the samples would be drawn from.</param>
/// <param name="LogLimit">The log of the most that a sample may count for; -inf to leave all of the integrand.</param>
internal sealed record Remainder(Integrand Integrand, ScoreMixture Proposal, double LogLimit)
{
    /// <summary>The log of the integrand's size at each point of the last batch; -inf at those outside this part.</summary>
    public void ReadLogSizes(ScoreSpace space, Span<double> logs)
    {
        var sizes = space.SizesOf(Integrand);
        for (var i = 0; i < sizes.Length; i++)
        {
            var log = sizes[i] > 0 ? Maths.Log(sizes[i]) : double.NegativeInfinity;
            logs[i] = sizes[i] > 0 && Holds(space[i][..space.UsedBy(i)], log) ? log : double.NegativeInfinity;
        }
    }

    public bool Holds(ReadOnlySpan<double> scores, double logSize) =>
        double.IsNegativeInfinity(LogLimit) || logSize - Proposal.LogRatio(scores) > LogLimit;
}
