using Ulam.Client.Output;
using Ulam.Grains.Jobs;

namespace Ulam.Client.Reports;

/// <summary>For each output of a job without chains, its distribution and the convergence of its estimate.</summary>
internal static class EstimatePlots
{
    private const int LabelLines = 3;

    public static Html Of(JobDetails job)
    {
        var outputs = job.Result.Outputs;
        var covered = SeriesPlots.Covered(job.Result);
        int[] single = [.. Enumerable.Range(0, outputs.Count).Where(index => !covered.Contains(outputs[index].Name))];
        var drawn = single.Take(JobHistory.MaxOutputs);
        var plots = outputs is [{ Bootstrap: not null }, ..]
            ? Chart.Grid(drawn.Select(index => Distribution(job, index)), isWide: true)
            : Html.Join(drawn.Select(index =>
                Chart.Grid([Distribution(job, index), Convergence(job, index)], isWide: true) is { IsEmpty: false } grid
                    ? Html.Of($"<h3>{outputs[index].Name}</h3>{grid}")
                    : Html.Empty));
        var isCut = single.Length > JobHistory.MaxOutputs && !plots.IsEmpty;
        return Html.Join([plots, Html.Note(isCut ? $"The first {JobHistory.MaxOutputs} of {single.Length:N0} outputs are drawn." : null)]);
    }

    /// <param name="name">The output's.</param>
    /// <param name="histogram">Its bins.</param>
    /// <param name="marks">Values to mark, with their labels.</param>
    public static Chart Histogram(string name, HistogramResult histogram, IEnumerable<(string Label, double Value)> marks)
    {
        var chart = new Chart(name, "probability");
        chart.Bars(histogram.Edges, histogram.Shares);

        // A label that would cover another goes below it, and a far quantile widens the plot.
        var shown = marks.Where(mark => double.IsFinite(mark.Value)).OrderBy(mark => mark.Value).ToArray();
        double[] places = [histogram.Edges[0], histogram.Edges[^1], .. shown.Select(mark => mark.Value)];
        var (least, span) = (places.Min(), places.Max() - places.Min());
        (chart.X.Minimum, chart.X.Maximum) = (least - (span / 25), places.Max() + (span / 10));
        if (histogram.Edges is [var left, var right, ..] && right - left == 1 && double.IsInteger(left + 0.5))
        {
            chart.X.MinimumMajorStep = 1;
        }

        var labelled = Enumerable.Repeat(double.NegativeInfinity, LabelLines).ToArray();
        foreach (var (label, value) in shown)
        {
            var line = Array.FindIndex(labelled, last => value - last > span / 9);
            chart.Mark(chart.X, value, line < 0 ? null : $"\u00A0{label}", line);
            if (line >= 0)
            {
                labelled[line] = value;
            }
        }

        return chart;
    }

    private static Html Distribution(JobDetails job, int index)
    {
        var whole = job.Result.Outputs[index];
        var output = whole.Histogram is null ? job.Preview.ElementAtOrDefault(index) : whole;
        if (output?.Histogram is not { Shares.Count: > 1 } histogram)
        {
            return Html.Empty;
        }

        var source = output.Count < whole.Count ? $" of the first {output.Count:N0} samples" : "";
        var outside = histogram.Below + histogram.Above is > 0 and var share ? $"; {100 * share:G2}% not shown" : "";
        var (caption, marks) = output.Bootstrap is { } bootstrap
            ? ($"Resamples, with the estimate and its {Digits.Level(job.Result.Confidence)} BCa interval",
                [("low", output.Lower), ("estimate", bootstrap.Estimate), ("high", output.Upper)])
            : ($"Distribution and quantiles{source}", output.Quantiles.Select(quantile => (Digits.Level(quantile.P), quantile.Value)));
        return Histogram(output.Name, histogram, marks).ToFigure(caption + outside, isWide: true);
    }

    private static Html Convergence(JobDetails job, int index)
    {
        // The first intervals are so wide that they would flatten the rest.
        var final = job.Result.Outputs[index];
        var points = job.History.Where(point => point.Samples <= job.Result.Samples && index < point.Means.Count).ToArray();
        points = points[Math.Min(points.Count(point => point.Samples < job.Result.Samples / 1000), Math.Max(points.Length - 12, 0))..];
        if (points.Length < 2 || !(final.Upper > final.Lower))
        {
            return Html.Empty;
        }

        var chart = new Chart("samples", $"mean of {final.Name}", isXLogarithmic: true);
        chart.Band(0, points.Select(point => ((double)point.Samples, point.Lowers[index], point.Uppers[index])));
        chart.Line(0, points.Select(point => ((double)point.Samples, point.Means[index])));
        chart.Mark(chart.Y, final.Mean);
        var estimate = Digits.Supported(final.Mean, Digits.ErrorOf(final));
        var caption = $"Convergence of the mean to {estimate}, with its {Digits.Level(job.Result.Confidence)} interval";
        return chart.ToFigure(caption, isWide: true);
    }
}
