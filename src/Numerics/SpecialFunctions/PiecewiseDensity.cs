namespace Ulam.Numerics.SpecialFunctions;

/// <summary>
/// Any density on a finite interval, normalised, as polynomials on panels. The panel with the largest error is halved until each is
/// right relative to its own mass, so that panels crowd round jumps, kinks and poles, and tails keep their digits.
/// </summary>
internal sealed class PiecewiseDensity
{
    private const int FirstPanels = 256;
    private const int MostPanels = 8192;
    private const double Tolerance = 1e-13;

    private readonly DensityPanel[] panels;
    private readonly double[] starts;

    /// <summary>The mass before each panel and after the last, summed from either end.</summary>
    private readonly double[] below;
    private readonly double[] above;

    /// <param name="density">Finite and not negative, at the ends too.</param>
    /// <param name="min">The lower end.</param>
    /// <param name="max">The upper end.</param>
    public PiecewiseDensity(Func<double, double> density, double min, double max)
    {
        List<DensityPanel> finished = [];
        PriorityQueue<DensityPanel, (double, double)> open = new();
        void Add(double start, double end)
        {
            var panel = new DensityPanel(start, end, density);
            var isNarrow = end - start < Math.Max(Math.Abs(start) * 2e-15, 1e-290);

            // The points themselves are rounded, which on a short panel is noise that halving cannot remove.
            var tolerance = Tolerance + (4e-16 * Math.Abs(start) / (end - start));
            if (isNarrow || (panel.Error <= tolerance * panel.Mass && !panel.IsSteep))
            {
                finished.Add(panel);
            }
            else
            {
                open.Enqueue(panel, (-Math.Max(panel.Error, Tolerance * panel.Mass), start));
            }
        }

        double[] edges = [.. FirstEdges(min, max).Where(edge => edge >= min && edge <= max).Distinct().Order()];
        for (var i = 1; i < edges.Length; i++)
        {
            Add(edges[i - 1], edges[i]);
        }

        while (finished.Count + open.Count < MostPanels && open.TryDequeue(out var worst, out _))
        {
            var middle = worst.Start + ((worst.End - worst.Start) / 2);
            Add(worst.Start, middle);
            Add(middle, worst.End);
        }

        panels = [.. finished.Concat(open.UnorderedItems.Select(item => item.Element)).OrderBy(panel => panel.Start)];
        starts = Array.ConvertAll(panels, panel => panel.Start);
        (below, above) = (new double[panels.Length + 1], new double[panels.Length + 1]);
        for (var i = 0; i < panels.Length; i++)
        {
            (below[i + 1], above[i + 1]) = (below[i] + panels[i].Mass, above[i] + panels[^(i + 1)].Mass);
            Error += panels[i].Error;
        }
    }

    /// <summary>The integral of the function as given.</summary>
    public double Total => below[^1];

    /// <summary>About how far <see cref="Total"/> may be off.</summary>
    public double Error { get; }

    /// <summary>About how many numbers it holds.</summary>
    public int Size => panels.Length * 3 * DensityPanel.Degree;

    public double Density(double x) => panels[LastBelow(starts, Math.BitIncrement(x))].Density(x) / Total;

    public double Tail(double x, bool isUpper)
    {
        var i = LastBelow(starts, x);
        var part = panels[i].MassBelow(x);
        return Math.Min((isUpper ? above[panels.Length - 1 - i] + (panels[i].Mass - part) : below[i] + part) / Total, 1);
    }

    public double Quantile(double lower, double upper)
    {
        var (sums, mass) = lower <= upper ? (below, lower * Total) : (above, upper * Total);
        var i = LastBelow(sums, mass);
        var panel = lower <= upper ? panels[i] : panels[^(i + 1)];
        var share = Math.Min((mass - sums[i]) / panel.Mass, 1);
        return panel.Invert(lower <= upper ? share : 1 - share);
    }

    /// <summary>An even grid, and points that close in on the ends and on 0, where a peak on wide bounds is likeliest to hide.</summary>
    private static IEnumerable<double> FirstEdges(double min, double max) => Enumerable.Range(0, FirstPanels)
        .Select(i => min + ((max - min) / FirstPanels * i))
        .Concat(Enumerable.Range(6, 26).Select(i => Math.ScaleB(max - min, -i))
            .SelectMany(gap => new[] { min + gap, max - gap, gap, -gap }))
        .Concat([0, max]);

    /// <summary>The last panel whose entry is below the limit, or else the first.</summary>
    private int LastBelow(double[] ascending, double limit)
    {
        var found = 0;
        for (var length = panels.Length; length > 1; length -= length / 2)
        {
            found += ascending[found + (length / 2)] < limit ? length / 2 : 0;
        }

        return found;
    }
}
