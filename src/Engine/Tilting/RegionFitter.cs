using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Elementary;

namespace Ulam.Engine.Tilting;

/// <summary>A component, with the moments that it gives, alone, to the part of an integrand that it was fitted to.</summary>
internal sealed record TiltRegion(ScoreComponent Component, LogMoments Moments);

/// <summary>Turns a point in or beside a remainder into the shift that serves the region around it.</summary>
internal sealed class RegionFitter(ScoreSpace space, Remainder remainder)
{
    private const int MostSlides = 30;
    private const int MostRefinements = 12;
    private const int FewestHits = 4;

    private int Dimensions => space.Dimensions;

    /// <summary>Null if no shift near the point hits the remainder.</summary>
    public TiltRegion? Fit(double[] start) => Refine(Slide(start), Math.Clamp(48 * Dimensions, 1024, 32_768));

    /// <summary>
    /// The cross-entropy method (Rubinstein 1999): the next shift is the mean score under weights of size times likelihood ratio.
    /// </summary>
    /// <param name="shift">Where to start.</param>
    /// <param name="count">The samples of each round.</param>
    public TiltRegion? Refine(double[] shift, int count)
    {
        TiltRegion? found = null;
        for (var round = 0; round < MostRefinements && !space.IsExhausted; round++)
        {
            var cloud = new Cloud(space, new ScoreComponent(shift), remainder, count);
            if (cloud.Hits == 0)
            {
                break;
            }

            var (moments, next) = (LogMoments.Of(cloud.LogWeighted), cloud.Mean(Flattened(cloud.LogWeighted)));
            var noise = Dimensions * Maths.Exp(moments.Square - (2 * moments.Mean)) / cloud.Count;
            var move = SquaredDistance(shift, next);
            (found, shift) = (new TiltRegion(new ScoreComponent(next), moments), next);
            if (move < Math.Clamp(2 * noise, 0.2, 1))
            {
                break;
            }
        }

        return found;
    }

    public static double SquaredDistance(double[] a, double[] b) => Vectors.Dot(a, a) - (2 * Vectors.Dot(a, b)) + Vectors.Dot(b, b);

    /// <summary>
    /// Draws around a point that has been pulled a little towards the origin, and moves to the mean of the hits. The region holds the
    /// point back in the directions that matter, and all others fade. It needs no weights, which far from the best shift say nothing.
    /// </summary>
    private double[] Slide(double[] point)
    {
        // About a sixth of the samples hit a flat region from one standard deviation outside it.
        const double WantedHits = 0.16;
        var (count, pull, idle) = (Math.Clamp(8 * Dimensions, 512, 8192), 0.0, 0);
        for (var slide = 0; slide < MostSlides && idle < 2 && !space.IsExhausted; slide++)
        {
            var cloud = new Cloud(space, new ScoreComponent(Array.ConvertAll(point, score => score * (1 - pull))), remainder, count);
            var (share, before) = ((double)cloud.Hits / cloud.Count, Vectors.Dot(point, point));
            point = cloud.Hits >= FewestHits ? cloud.MeanOfHits() : point;
            var hasStalled = share < 2.5 * WantedHits && before - Vectors.Dot(point, point) < 0.5 && (slide > 0 || cloud.Hits < FewestHits);
            idle = hasStalled || before < 1 ? idle + 1 : 0;
            var factor = Math.Clamp(Math.Sqrt(share / WantedHits), 0.3, 2);
            pull = slide == 0 ? 1 / Math.Clamp(Math.Sqrt(before), 2, 8) : Math.Min(pull * factor, 0.5);
        }

        return point;
    }

    /// <summary>The weights, with the largest cut down where they would leave too few samples to average.</summary>
    private double[] Flattened(double[] logs)
    {
        var (moments, wanted) = (LogMoments.Of(logs), 16 + (Dimensions / 2));
        var hits = Array.FindAll(logs, double.IsFinite);
        Array.Sort(hits);
        var effective = logs.Length * Maths.Exp((2 * moments.Mean) - moments.Square);
        var cap = effective >= wanted ? hits[^1] : hits[Math.Max(hits.Length - wanted, hits.Length / 2)];
        return Array.ConvertAll(logs, log => double.IsFinite(log) ? Maths.Exp(Math.Min(log - cap, 0)) : 0);
    }
}
