namespace Ulam.Numerics.Quantiles;

/// <summary>Equal bins over the bulk of a law.</summary>
/// <param name="Edges">One more than there are bins.</param>
/// <param name="Shares">The probability of each bin.</param>
/// <param name="Below">That of all values below the first edge.</param>
/// <param name="Above">That of all values above the last.</param>
internal sealed record Histogram(double[] Edges, double[] Shares, double Below, double Above)
{
    private const int MostBins = 40;

    /// <summary>What may be left out at either end, so that a long tail does not squeeze the rest into one bin.</summary>
    private const double OuterShare = 0.002;

    /// <summary>Takes at least one cell. The bins reach at least from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public static Histogram Of(Cell[] cells, double mass, double low, double high)
    {
        double Inner(double p) => new Tail(cells, p, mass).NearestValue;
        (low, high) = (Math.Min(low, Inner(OuterShare)), Math.Max(high, Inner(1 - OuterShare)));
        var (bins, width) = (MostBins, (high / MostBins) - (low / MostBins));
        if (width == 0 || (cells.All(cell => double.IsInteger(cell.Value)) && Math.Max(-low, high) < 1e15))
        {
            // Each bin holds as many whole numbers as the next.
            width = Math.Ceiling((high - low + 1) / MostBins);
            (bins, low) = ((int)Math.Ceiling((high - low + 1) / width), low - 0.5);
        }

        var edges = Enumerable.Range(0, bins + 1)
            .Select(bin => bin < bins ? low + (bin * width) : Math.Max(low + (bin * width), high))
            .ToArray();
        var below = edges.Select((edge, i) => cells.Sum(cell => WeightBelow(cell, edge, inclusive: i == bins))).ToArray();
        var shares = below.Zip(below.Skip(1), (left, right) => (right - left) / mass).ToArray();
        return new Histogram(edges, shares, below[0] / mass, Math.Max(cells.Sum(cell => cell.Weight) - below[^1], 0) / mass);
    }

    /// <summary>A cell is spread evenly, with its own mean and variance.</summary>
    private static double WeightBelow(Cell cell, double edge, bool inclusive)
    {
        var shift = cell.SquareOffset / cell.Square;
        var reach = Math.Sqrt(3 * ((cell.SquareSpread / cell.Square) - (shift * shift)));
        if (reach is > 0 and < double.PositiveInfinity)
        {
            return cell.Weight * Math.Clamp((edge - cell.Mean + reach) / (2 * reach), 0, 1);
        }

        return cell.Value < edge || (inclusive && cell.Value == edge) ? cell.Weight : 0;
    }
}
