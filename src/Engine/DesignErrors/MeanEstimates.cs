using Ulam.Engine.Experiments;
using Ulam.Numerics.Statistics;

namespace Ulam.Engine.DesignErrors;

/// <summary>The estimated means of a quantity's series, and their covariance, each in units of 2 to its exponent.</summary>
internal sealed class MeanEstimates
{
    /// <summary>A stratum with fewer samples joins its neighbour: an empty one has no mean, and a thin one no variance to trust.</summary>
    private const int LeastPerStratum = 8;

    /// <summary>A control that the others explain to within this share of its variance adds nothing but rounding errors.</summary>
    private const double Collinear = 1e-9;

    private readonly int series;
    private readonly double[] means;
    private readonly double[,] covariance;

    public MeanEstimates(SeriesSums[] strata, int series, SampleDependence dependence)
    {
        (this.series, means, covariance) = (series, new double[series], new double[series, series]);
        Whole = new SeriesSums(series, dependence);
        Array.ForEach(strata, Whole.Absorb);
        var (group, width, left) = (new SeriesSums(series, dependence), 0, Whole.Count);
        foreach (var (index, stratum) in strata.Index())
        {
            group.Absorb(stratum);
            (width, left) = (width + 1, left - stratum.Count);
            if (index == strata.Length - 1 || (group.Count >= LeastPerStratum && left >= LeastPerStratum))
            {
                Add(group, (double)width / strata.Length);
                (group, width) = (new SeriesSums(series, dependence), 0);
            }
        }
    }

    /// <summary>All samples, as if there were no strata.</summary>
    public SeriesSums Whole { get; }

    public long Degrees { get; private set; }

    public double Mean(int i) => Math.ScaleB(means[i], Whole.Exponent(i));

    public double Error(int i) => Math.ScaleB(Math.Sqrt(covariance[i, i]), Whole.Exponent(i));

    /// <summary>The first series' mean by least squares on the others, whose true means are 0, with the error of the intercept.</summary>
    public (double Mean, double Error, long Degrees) Controlled()
    {
        var (left, rest) = ((double[,])covariance.Clone(), (double[])means.Clone());
        var (used, distance) = (0, 0.0);
        for (var k = 1; k < series && 3 * (used + 1) <= Degrees; k++)
        {
            if (left[k, k] > Collinear * covariance[k, k])
            {
                (used, distance) = (used + 1, distance + (rest[k] * rest[k] / left[k, k]));
                foreach (var i in Enumerable.Range(k + 1, series - k - 1).Append(0))
                {
                    var slope = left[i, k] / left[k, k];
                    rest[i] -= slope * rest[k];
                    for (var j = 0; j < series; j++)
                    {
                        left[i, j] -= slope * left[k, j];
                    }
                }
            }
        }

        var variance = Math.Max(left[0, 0], 0) * (Degrees + distance) / (Degrees - used);
        return (Math.ScaleB(rest[0], Whole.Exponent(0)), Math.ScaleB(Math.Sqrt(variance), Whole.Exponent(0)), Degrees - used);
    }

    /// <summary>A sum of ratios of neighbouring series, with its error and one sample's deviation by the delta method.</summary>
    public (double Mean, double Error, double Deviation) Ratios(Term[] terms)
    {
        int Exponent(int term) => Whole.Exponent(2 * term) - Whole.Exponent((2 * term) + 1);
        var (unit, slopes, sum) = (Enumerable.Range(0, terms.Length).Max(Exponent), new double[series], 0.0);
        for (var term = 0; term < terms.Length; term++)
        {
            var (factor, top, bottom) = (Math.ScaleB(terms[term].Factor, Exponent(term) - unit), means[2 * term], means[(2 * term) + 1]);
            (slopes[2 * term], slopes[(2 * term) + 1]) = (factor / bottom, -factor * top / bottom / bottom);
            sum += factor * (top / bottom);
        }

        double Spread(Func<int, int, double> of) => Math.ScaleB(
            Math.Sqrt(Math.Max(slopes.Index().Sum(a => slopes.Index().Sum(b => a.Item * b.Item * of(a.Index, b.Index))), 0)), unit);
        return (Math.ScaleB(sum, unit), Spread((i, j) => covariance[i, j]), Spread(Whole.Covariance));
    }

    private void Add(SeriesSums group, double probability)
    {
        int Shift(int i) => group.Exponent(i) - Whole.Exponent(i);
        Degrees += group.Degrees;
        for (var i = 0; i < series; i++)
        {
            means[i] += probability * Math.ScaleB(group.Mean(i), Shift(i));
            for (var j = 0; j < series; j++)
            {
                covariance[i, j] += probability * probability * Math.ScaleB(group.CovarianceOfMeans(i, j), Shift(i) + Shift(j));
            }
        }
    }
}
