namespace Ulam.Client.Output;

/// <summary>The table of quantiles and tail means, and a small histogram of each output.</summary>
internal static class QuantilePrinter
{
    private const string Bars = " ▁▂▃▄▅▆▇█";
    private const int MaxHistograms = 20;

    public static void Print(JobResult result)
    {
        var rows = result.Outputs.SelectMany(output => output.Quantiles.Select(quantile => Row(output.Name, quantile))).ToArray();
        if (rows.Length == 0)
        {
            return;
        }

        var interval = $"{100 * result.Confidence:G12}% interval";
        string[] figures = ["p", "quantile", interval, "tail mean", interval];
        Console.WriteLine();
        new TextTable([new("output"), .. figures.Select(Column.Figures)], rows).Print();
        var drawn = result.Outputs.Where(output => output.Histogram is { Shares.Count: > 1 }).ToArray();
        if (!Console.IsOutputRedirected && drawn.Length is > 0 and <= MaxHistograms)
        {
            Column[] columns = [new("output"), Column.Figures("from"), new("histogram"), Column.Figures("to")];
            new TextTable(columns, drawn.Select(output => Row(output.Name, output.Histogram!))).Print();
        }
    }

    private static string[] Row(string name, QuantileResult quantile) =>
    [
        name,
        Digits.Exact(quantile.P),
        .. Estimate(quantile.Value, quantile.Lower, quantile.Upper),
        .. Estimate(quantile.TailMean, quantile.TailMeanLower, quantile.TailMeanUpper),
    ];

    private static string[] Estimate(double value, double lower, double upper)
    {
        // An interval is about four standard errors wide; one with an open end supports few digits.
        var error = double.IsFinite(upper - lower) ? (upper - lower) / 4 : Math.Abs(value) / 10;
        var interval = double.IsNaN(lower) ? "-" : $"[{Digits.Supported(lower, error)}, {Digits.Supported(upper, error)}]";
        return [Digits.Supported(value, error), interval];
    }

    private static string[] Row(string name, HistogramResult histogram)
    {
        var (tallest, width) = (Math.Max(histogram.Shares.Max(), double.Epsilon), histogram.Edges[1] - histogram.Edges[0]);
        var bars = histogram.Shares.Select(share => Bars[(int)Math.Ceiling(Math.Max(share / tallest, 0) * (Bars.Length - 1))]);
        return [name, Digits.Supported(histogram.Edges[0], width), string.Concat(bars), Digits.Supported(histogram.Edges[^1], width)];
    }
}
