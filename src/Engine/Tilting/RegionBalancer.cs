using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tilting;

/// <summary>
/// One step of the EM algorithm on regions that were fitted one after another. Each sample is shared among the components that could
/// have drawn it, so that overlapping regions settle what each is to serve.
/// </summary>
internal sealed class RegionBalancer
{
    private readonly ScoreSpace space;
    private readonly ScoreMixture mixture;
    private readonly double logUnit;
    private readonly Totals[] totals;
    private readonly double[] logSizes = new double[ScoreSpace.Batch];
    private readonly double[] chances;

    /// <param name="space">Evaluates the samples.</param>
    /// <param name="coverage">Its proposal starts with the regions' components.</param>
    public RegionBalancer(ScoreSpace space, Coverage coverage)
    {
        (this.space, mixture, logUnit) = (space, coverage.Proposal, coverage.Moments.Mean);
        (totals, chances) = (Array.ConvertAll(mixture.Components, _ => new Totals(space.Dimensions)), new double[mixture.Shares.Length]);
        var whole = new Remainder(coverage.Integrand, mixture, double.NegativeInfinity);
        var samples = Math.Clamp(32.0 * space.Dimensions * mixture.Shares.Length, 16_384, 131_072);
        foreach (var (component, share) in mixture.Components.Zip(mixture.Shares))
        {
            var count = Cloud.WholeBatches((int)Math.Ceiling(samples * share));
            _ = new Cloud(space, component, whole, count, _ => Take(whole, share / count));
        }
    }

    /// <summary>The region after the step. One that too few samples speak for stays as it was.</summary>
    public TiltRegion Balanced(int number, TiltRegion region)
    {
        var (own, component) = (totals[number], region.Component);
        var effective = own.Mass * own.Mass / own.MassSquares;
        if (!(effective >= 10))
        {
            return region;
        }

        var moments = new LogMoments(logUnit + Maths.Log(own.Mass), (2 * logUnit) + Maths.Log(own.Square * mixture.Shares[number]));
        if (effective < 10 + (2 * space.Dimensions) || component.Scale != 1)
        {
            return region with { Moments = moments };
        }

        double[] mean = [.. component.Mean];
        Vectors.AddScaled(mean, 1 / own.Mass, own.Moves);
        return new TiltRegion(new ScoreComponent(Cloud.Denoised(mean, Array.ConvertAll(mean, _ => 1 / effective))), moments);
    }

    /// <param name="whole">The integrand.</param>
    /// <param name="portion">What each sample of the space's batch stands for.</param>
    [MethodImpl(Jit.Hot)]
    private void Take(Remainder whole, double portion)
    {
        whole.ReadLogSizes(space, logSizes);
        for (var i = 0; i < logSizes.Length; i++)
        {
            if (double.IsFinite(logSizes[i]))
            {
                var scores = space[i][..space.UsedBy(i)];
                var logRatio = mixture.LogRatio(scores, chances);
                var worth = Maths.Exp(logSizes[i] - logRatio - logUnit);
                for (var k = 0; k < chances.Length; k++)
                {
                    totals[k].Add(scores, mixture.Components[k].Mean, portion * worth * chances[k], worth);
                }
            }
        }
    }

    /// <summary>What one component serves, in units of the mean.</summary>
    private sealed class Totals(int dimensions)
    {
        public double Mass { get; private set; }

        public double MassSquares { get; private set; }

        /// <summary>Its part of the samples' mean square.</summary>
        public double Square { get; private set; }

        /// <summary>The weighted sum of the scores less the component's mean.</summary>
        public double[] Moves { get; } = new double[dimensions];

        [MethodImpl(Jit.Inline)]
        public void Add(ReadOnlySpan<double> scores, double[] mean, double mass, double worth)
        {
            if (mass > 0)
            {
                (Mass, MassSquares, Square) = (Mass + mass, MassSquares + (mass * mass), Square + (mass * worth));
                Vectors.AddScaled(Moves.AsSpan(0, scores.Length), mass, scores);
                Vectors.AddScaled(Moves.AsSpan(0, scores.Length), -mass, mean);
            }
        }
    }
}
