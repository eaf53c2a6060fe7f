using Ulam.Formats.Text;
using Ulam.Grains.Jobs;

namespace Ulam.Formats.Plots;

/// <summary>For each output of a job without chains, its distribution and the convergence of its estimate.</summary>
internal static class EstimatePlots
{
    private const int LabelLines = 3;

    public static Html Of(JobDetails job) => ForSingleOutputs(job.Result, drawn => Html.Join(drawn.Select(index =>
        Chart.Grid([Distribution(job, index), Convergence(job, index)], isWide: true) is { IsEmpty: false } grid
            ? Html.Of($"<h3>{job.Result.Outputs[index].Name}</h3>{grid}")
            : Html.Empty)));

    /// <summary>For a bootstrap, whose estimates do not change as it goes on.</summary>
    public static Html OfResamples(JobResult result) => ForSingleOutputs(result, drawn =>
    {
        var caption = $"Resamples, with the estimate and its {Digits.Level(result.Confidence)} BCa interval";
        Html Plot(OutputResult output) =>
            Figure(output, caption, [("low", output.Lower), ("estimate", output.Bootstrap!.Estimate), ("high", output.Upper)]);
        return Chart.Grid(drawn.Select(index => Plot(result.Outputs[index])), isWide: true);
    });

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

    /// <summary>Draws the first outputs that no plot of a vector covers, given by their indices.</summary>
    private static Html ForSingleOutputs(JobResult result, Func<IEnumerable<int>, Html> draw)
    {
        var covered = SeriesPlots.Covered(result);
        int[] single = [.. Enumerable.Range(0, result.Outputs.Count).Where(index => !covered.Contains(result.Outputs[index].Name))];
        var plots = draw(single.Take(JobHistory.MaxOutputs));
        var isCut = single.Length > JobHistory.MaxOutputs && !plots.IsEmpty;
        return Html.Join([plots, Html.Note(isCut ? $"The first {JobHistory.MaxOutputs} of {single.Length:N0} outputs are drawn." : null)]);
    }

    private static Html Distribution(JobDetails job, int index)
    {
        var whole = job.Result.Outputs[index];
        var output = whole.Histogram is null ? job.Preview.ElementAtOrDefault(index) ?? whole : whole;
        var source = output.Count < whole.Count ? $" of the first {output.Count:N0} samples" : "";
        var marks = output.Quantiles.Select(quantile => (Digits.Level(quantile.P), quantile.Value));
        return Figure(output, $"Distribution and quantiles{source}", marks);
    }

    private static Html Figure(OutputResult output, string caption, IEnumerable<(string Label, double Value)> marks)
    {
        if (output.Histogram is not { Shares.Count: > 1 } histogram)
        {
            return Html.Empty;
        }

        var outside = histogram.Below + histogram.Above is > 0 and var share ? $"; {100 * share:G2}% not shown" : "";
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
