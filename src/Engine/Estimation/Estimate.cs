using Ulam.Engine.Jobs;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Estimation;

/// <summary>An output's figures, with what decides whether they can be trusted.</summary>
/// <param name="Summary">The figures.</param>
/// <param name="HalfWidth">That of the interval, before it is rounded to the mean's precision.</param>
/// <param name="Events">How many samples differ from the commonest extreme.</param>
/// <param name="IsExact">Whether it depends on no draw.</param>
internal sealed record Estimate(OutputSummary Summary, double HalfWidth, long Events, bool IsExact)
{
    /// <summary>With fewer events than this, a standard error is too rough to rest an interval on.</summary>
    public const int EnoughEvents = 10;

    /// <summary>Whether it has only ever been 0 or 1, and has a binomial interval.</summary>
    public bool IsBinary { get; init; }

    /// <summary>Those of the values that were averaged; null where they have no bearing on the interval.</summary>
    public SampleTails? Tails { get; init; }
}
