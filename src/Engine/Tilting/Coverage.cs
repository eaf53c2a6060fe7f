using Ulam.Numerics.Designs;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Tilting;

/// <summary>
/// Decides what a proposal must not leave out of an integrand. A part with mass m, whose samples count for v each, is missed by jobs
/// of under v / m samples, and then biases them by up to √(m v) of one sample's deviation. So the more its samples count for, the less
/// mass it takes to matter.
/// </summary>
/// <param name="Integrand">What is estimated.</param>
/// <param name="Proposal">What the samples would be drawn from.</param>
/// <param name="Moments">Those of the parts that it is known to serve.</param>
internal sealed record Coverage(Integrand Integrand, ScoreMixture Proposal, LogMoments Moments)
{
    /// <summary>Of the mean. It takes 1e13 samples for so little to show.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>A part that adds this share to the variance biases a job that misses it by a sixth of a standard error at most.</summary>
    private const double HarmlessVariance = 0.03;

    /// <summary>Past it a normal tail underflows.</summary>
    private const double FurthestScore = 37;

    /// <summary>What a sample counts for at the edge of each remainder, in multiples of what a typical one should.</summary>
    private static readonly double[] Limits = [25, 1000, 40_000];

    public double LogLeastMass => Moments.Mean + Maths.Log(LeastShare);

    /// <summary>The distance from the origin within which a region may matter.</summary>
    public double Reach => IsEmpty ? FurthestScore : Math.Clamp(Distance + 4, 8, FurthestScore);

    /// <summary>Each lies inside the one before, and matters from a smaller mass on.</summary>
    public (Remainder Remainder, double LogNegligible)[] Remainders => IsEmpty
        ? [(new Remainder(Integrand, Proposal, double.NegativeInfinity), double.NegativeInfinity)]
        : Array.ConvertAll(Limits, limit => (
            new Remainder(Integrand, Proposal, LogWorth + Maths.Log(limit)),
            Math.Max(Moments.Mean + Maths.Log(HarmlessVariance / limit), LogLeastMass)));

    private double Distance => Proposal.Components.Max(component => component.Distance);

    /// <summary>
    /// A proposal that fits badly must not set its own standard. At the edge of a flat region, a sample counts for the mean times 2.5
    /// times the distance.
    /// </summary>
    private double LogWorth => Math.Min(Moments.Typical, Moments.Mean + Maths.Log(1.5 + (Distance / 4)));

    private bool IsEmpty => double.IsNegativeInfinity(Moments.Mean);

    /// <summary>Measures the moments by drawing from each component in turn.</summary>
    public static Coverage Of(ScoreSpace space, Integrand integrand, ScoreMixture proposal)
    {
        var (moments, whole) = (LogMoments.None, new Remainder(integrand, proposal, double.NegativeInfinity));
        foreach (var (component, share) in proposal.Components.Zip(proposal.Shares))
        {
            var logs = new double[Cloud.WholeBatches((int)Math.Ceiling(8192 * share))];
            _ = new Cloud(space, component, whole, logs.Length, first =>
            {
                whole.ReadLogSizes(space, logs.AsSpan(first));
                for (var i = 0; i < ScoreSpace.Batch; i++)
                {
                    logs[first + i] -= double.IsFinite(logs[first + i]) ? proposal.LogRatio(space[i][..space.UsedBy(i)]) : 0;
                }
            });
            var (mean, square) = LogMoments.Of(logs);
            moments = new(LogMoments.Add(moments.Mean, mean + Maths.Log(share)), LogMoments.Add(moments.Square, square + Maths.Log(share)));
        }

        return new Coverage(integrand, proposal, moments);
    }

    /// <summary>The moments once a further mass is served about as well as one shift serves a flat region.</summary>
    public LogMoments With(double logMass)
    {
        var mean = LogMoments.Add(Moments.Mean, logMass);
        return new LogMoments(mean, (2 * mean) + 2);
    }

    /// <summary>The parts that are left out and matter, each with its place among the <see cref="Remainders"/>.</summary>
    public IEnumerable<(int Level, Finding Finding)> Search(ScoreSpace space)
    {
        foreach (var (level, (remainder, logNegligible)) in Remainders.Index())
        {
            var search = new WideningSearch(space, remainder, Reach);
            if (search.Find(logNegligible) is { } finding)
            {
                yield return (level, finding);
            }
            else if (!search.HasHit)
            {
                yield break;
            }
        }
    }
}
