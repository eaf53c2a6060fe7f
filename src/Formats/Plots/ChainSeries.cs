using Ulam.Numerics.Statistics.Chains;

namespace Ulam.Formats.Plots;

/// <summary>One output's draws, chain by chain, and the series that the diagnostic plots draw of them.</summary>
internal sealed class ChainSeries(int chains)
{
    public List<(double Draw, double Value)>[] Chains { get; } = [.. Enumerable.Range(0, chains).Select(_ => new List<(double, double)>())];

    public IEnumerable<double> Values => Chains.SelectMany(chain => chain.Select(draw => draw.Value));

    /// <summary>Takes the page's draws of this column, but for those that have no finite value.</summary>
    public void Add(StoredDraws page, int column)
    {
        for (var row = 0; row * page.Width < page.Values.Length; row++)
        {
            if (page.Values[(row * page.Width) + column] is var value && double.IsFinite(value))
            {
                Chains[page.Chain].Add((page.First + (row * page.Step) + 1, value));
            }
        }
    }

    /// <summary>For each chain, the share of its draws in each bin of the pooled ranks (Vehtari and others, 2021).</summary>
    public double[][] RankShares(int bins)
    {
        // Ties go in the order of drawing, which spreads a discrete output's evenly over the chains.
        var ranked = Chains.SelectMany((draws, chain) => draws.Select(draw => (draw.Value, draw.Draw, Chain: chain))).Order().ToArray();
        var shares = Array.ConvertAll(Chains, _ => new double[bins]);
        foreach (var (rank, draw) in ranked.Index())
        {
            shares[draw.Chain][(long)rank * bins / ranked.Length] += 1.0 / Chains[draw.Chain].Count;
        }

        return shares;
    }

    public double[] Autocorrelation(int chain, int lags)
    {
        var mean = Chains[chain].Select(draw => draw.Value).DefaultIfEmpty().Average();
        var covariance = new Autocovariance([.. Chains[chain].Select(draw => draw.Value - mean)], Chains[chain].Count);
        return [.. Enumerable.Range(0, Math.Min(lags + 1, Chains[chain].Count / 2)).Select(lag => covariance[lag] / covariance[0])];
    }

    /// <summary>The running sum of a chain's distances from the mean of all chains (Yu and Mykland, 1998).</summary>
    public List<(double Draw, double Value)> Cusum(int chain)
    {
        var (mean, sum) = (Values.Average(), 0.0);
        List<(double Draw, double Value)> path = [];
        foreach (var (draw, value) in Chains[chain])
        {
            sum += value - mean;
            path.Add((draw, sum));
        }

        return path;
    }

    /// <summary>Equal bins over all but the outer thousandths. Whole numbers get a whole number of values to a bin.</summary>
    public HistogramResult Histogram(int bins)
    {
        var sorted = Values.Order().ToArray();
        var cut = sorted.Length / 1000;
        var (least, most) = (sorted[cut], sorted[^(cut + 1)]);
        var width = (most - least) / bins;
        if (Array.TrueForAll(sorted, double.IsInteger) && most - least < 1e9)
        {
            width = Math.Ceiling((most - least + 1) / bins);
            (bins, least) = ((int)((most - least) / width) + 1, least - 0.5);
        }

        var shares = new double[bins];
        foreach (var value in sorted.Where(value => value >= least && value <= most))
        {
            shares[Math.Clamp((int)((value - least) / width), 0, bins - 1)] += 1.0 / sorted.Length;
        }

        return new HistogramResult { Edges = [.. Enumerable.Range(0, bins + 1).Select(i => least + (i * width))], Shares = shares };
    }
}
