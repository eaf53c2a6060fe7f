using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Resampling;

/// <summary>What a statistic's values with each group of rows left out say of how far its bootstrap can be trusted.</summary>
/// <param name="Moments">Those of the values; of none, for a model that fails without one of the groups.</param>
/// <param name="GroupsNeeded">About how many rows, or blocks of them, its intervals need to cover 92% of the time.</param>
/// <param name="InfiniteIndex">The index of their heavier tail, if it makes the variance look infinite.</param>
internal readonly record struct Influence(Moments Moments, double GroupsNeeded, double? InfiniteIndex)
{
    /// <summary>Among fewer, even the squared normal values that make up a variance can look like a power.</summary>
    private const int ManyRows = 500;

    /// <param name="moments">Those of the values.</param>
    /// <param name="values">In any order.</param>
    /// <param name="rowsPerGroup">The rows, or blocks, that were left out for each.</param>
    public static Influence Of(Moments moments, List<double> values, int rowsPerGroup)
    {
        var watch = new TailWatch();
        values.Sort();
        watch.AddAll([.. values]);
        var index = values.Count * rowsPerGroup < ManyRows ? null : watch.Measure(moments).InfiniteIndex;
        return new Influence(moments, Needed(moments, Math.Abs(LSkewness(values, moments.Mean)), rowsPerGroup), index);
    }

    /// <summary>
    /// The form is Cochran's (1977) rule for a skewed mean. The samples that mislead most are those that lack their far values, and
    /// have a low skewness but still a high L-skewness. The constants are fitted to the problems in bench/calibration.
    /// </summary>
    private static double Needed(in Moments moments, double lSkewness, int rowsPerGroup)
    {
        const double Least = 36, RowsForVerySkewed = 2000;
        var squared = moments.Skewness * moments.Skewness;
        if (moments.AtMin + moments.AtMax >= moments.Count)
        {
            return Least + (12 * squared);
        }

        // Squared normal values have an L-skewness of 0.465, and their intervals hold.
        var isVerySkewed = lSkewness > 0.465 + (1.15 / Math.Sqrt(moments.Count));
        var byLSkewness = Least + (450 * lSkewness * lSkewness);
        return double.MaxNumber(Least + (7 * squared), isVerySkewed ? RowsForVerySkewed / rowsPerGroup : byLSkewness);
    }

    /// <summary>Hosking's (1990) ratio of the third L-moment to the second.</summary>
    private static double LSkewness(List<double> sorted, double mean)
    {
        double second = 0, third = 0;
        foreach (var (rank, value) in sorted.Index())
        {
            var place = (rank + 0.5) / sorted.Count;
            second += (value - mean) * ((2 * place) - 1);
            third += (value - mean) * ((6 * place * (place - 1)) + 1);
        }

        return third / second;
    }
}
