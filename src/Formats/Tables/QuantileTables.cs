using Ulam.Formats.Text;

namespace Ulam.Formats.Tables;

/// <summary>The table of quantiles and tail means, and a small histogram of each output.</summary>
internal static class QuantileTables
{
    private const string Bars = " ▁▂▃▄▅▆▇█";
    private const int MaxHistograms = 20;

    /// <summary>Null if no quantile was asked for.</summary>
    public static TextTable? Quantiles(JobResult result)
    {
        var rows = SimulationTables.Rows(result)
            .SelectMany(row => row.Output.Quantiles.Select(quantile => Row(row.Labels, quantile)))
            .ToArray();
        var interval = $"{Digits.Level(result.Confidence)} interval";
        string[] figures = ["p", "quantile", interval, "tail mean", interval];
        var labels = SimulationTables.LabelColumns(result);
        return rows.Length == 0 ? null : new([.. labels, .. figures.Select(Column.Figures)], rows) { Labels = labels.Length + 1 };
    }

    /// <summary>Null if there are none, or too many to take in. Two bars would say no more than the mean.</summary>
    public static TextTable? Histograms(JobResult result)
    {
        var drawn = Array.FindAll(SimulationTables.Rows(result), row => row.Output.Histogram is { Shares.Count: > 2 });
        Column[] columns = [.. SimulationTables.LabelColumns(result), Column.Figures("from"), new("histogram"), Column.Figures("to")];
        return drawn.Length is 0 or > MaxHistograms
            ? null
            : new TextTable(columns, drawn.Select(row => Row(row.Labels, row.Output.Histogram!))) { Labels = columns.Length - 3 };
    }

    private static string[] Row(string[] labels, QuantileResult quantile) =>
    [
        .. labels,
        Digits.Exact(quantile.P),
        .. Estimate(quantile.Value, quantile.Lower, quantile.Upper),
        .. Estimate(quantile.TailMean, quantile.TailMeanLower, quantile.TailMeanUpper),
    ];

    private static string[] Estimate(double value, double lower, double upper)
    {
        // An interval is about four standard errors wide; one with an open end supports few digits.
        var error = double.IsFinite(upper - lower) ? (upper - lower) / 4 : Math.Abs(value) / 10;
        error = Digits.ErrorOnLattice(error, value, lower, upper);
        return [Digits.Supported(value, error), Digits.Interval(lower, upper, error)];
    }

    private static string[] Row(string[] labels, HistogramResult histogram)
    {
        var (tallest, width) = (Math.Max(histogram.Shares.Max(), double.Epsilon), histogram.Edges[1] - histogram.Edges[0]);
        var bars = histogram.Shares.Select(share => Bars[(int)Math.Ceiling(Math.Max(share / tallest, 0) * (Bars.Length - 1))]);
        return [.. labels, Digits.Supported(histogram.Edges[0], width), string.Concat(bars), Digits.Supported(histogram.Edges[^1], width)];
    }
}
