using Ulam.Numerics.Elementary;

namespace Ulam.Numerics.Statistics;

/// <summary>What the most extreme samples at one end say of that tail.</summary>
/// <param name="MeanExcess">How far the outermost two dozen lie beyond the last of them, on average.</param>
/// <param name="Edge">The distance of that last one from the mean.</param>
/// <param name="Hill">Hill's estimate (1975) of 1 over the tail's index; 0 for too few samples.</param>
/// <param name="Furthest">The distance of the outermost sample from the mean.</param>
internal readonly record struct TailShape(double MeanExcess, double Edge, double Hill, double Furthest)
{
    /// <summary>Fewer would be noisier, and more would measure the tail too far in.</summary>
    private const int ExcessesAveraged = 24;

    private const int FewestForHill = 4;
    private const double MostOverOuterHill = 2.5;

    /// <param name="extremes">In descending order; negated for the lower tail, as the mean is.</param>
    /// <param name="mean">That of all samples.</param>
    /// <param name="all">Their moments.</param>
    public static TailShape Of(ReadOnlySpan<double> extremes, double mean, in Moments all)
    {
        var available = (int)Math.Min(extremes.Length - 1, all.Events / 2);
        if (available < 1)
        {
            return default;
        }

        var (averaged, excess) = (Math.Min(available, ExcessesAveraged), 0.0);
        foreach (var value in extremes[..averaged])
        {
            excess += (value - extremes[averaged]) / averaged;
        }

        var used = (int)Math.Min(available, Math.Max(all.Events / 8, FewestForHill));
        var hill = used < FewestForHill ? 0 : HillEstimate(extremes[..(used + 1)], mean);

        // A gap below the outermost samples is no power law, which would spread those too.
        hill = used > ExcessesAveraged ? Math.Min(hill, MostOverOuterHill * HillEstimate(extremes[..(ExcessesAveraged + 1)], mean)) : hill;
        return new TailShape(excess, extremes[averaged] - mean, hill, extremes[0] - mean);
    }

    private static double HillEstimate(ReadOnlySpan<double> extremes, double mean)
    {
        // One huge sample can pull the mean past the others, so they are measured from just below the last of them at most.
        var last = extremes[^1];
        var origin = Math.Min(mean, (2 * last) - extremes[(extremes.Length - 1) / 2]);
        var sum = 0.0;
        foreach (var value in extremes[..^1])
        {
            sum += Maths.Log((value - origin) / (last - origin));
        }

        return double.IsFinite(sum) ? sum / (extremes.Length - 1) : 0;
    }
}
