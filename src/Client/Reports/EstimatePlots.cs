using Ulam.Client.Output;
using Ulam.Grains.Jobs;

namespace Ulam.Client.Reports;

/// <summary>For each output of a job without chains, its distribution and the convergence of its estimate.</summary>
internal static class EstimatePlots
{
    public static Html Of(JobDetails job)
    {
        var outputs = job.Result.Outputs;
        var plots = Html.Join(outputs.Take(JobHistory.MaxOutputs).Select((output, index) =>
            Chart.Grid([Distribution(job, index), Convergence(job, index)], isWide: true) is { IsEmpty: false } grid
                ? Html.Of($"<h3>{output.Name}</h3>{grid}")
                : Html.Empty));
        var isCut = outputs.Count > JobHistory.MaxOutputs && !plots.IsEmpty;
        return Html.Join([plots, Html.Note(isCut ? $"The first {JobHistory.MaxOutputs} of {outputs.Count:N0} outputs are drawn." : null)]);
    }

    /// <param name="name">The output's.</param>
    /// <param name="histogram">Its bins.</param>
    /// <param name="marks">Quantiles, by their probabilities.</param>
    public static Chart Histogram(string name, HistogramResult histogram, IEnumerable<(double P, double Value)> marks)
    {
        var chart = new Chart(name, "probability");
        chart.Bars(histogram.Edges, histogram.Shares);

        // A label that would cover another is left out, and a far quantile widens the plot.
        var shown = marks.Where(mark => double.IsFinite(mark.Value)).OrderBy(mark => mark.P).ToArray();
        double[] places = [histogram.Edges[0], histogram.Edges[^1], .. shown.Select(mark => mark.Value)];
        var (least, span) = (places.Min(), places.Max() - places.Min());
        (chart.X.Minimum, chart.X.Maximum) = (least - (span / 25), places.Max() + (span / 10));
        var labelled = double.NegativeInfinity;
        foreach (var (p, value) in shown)
        {
            var hasRoom = value - labelled > span / 9;
            chart.Mark(chart.X, value, hasRoom ? $"\u00A0{100 * p:G8}%" : null);
            labelled = hasRoom ? value : labelled;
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
        return Histogram(output.Name, histogram, output.Quantiles.Select(quantile => (quantile.P, quantile.Value)))
            .ToFigure($"Distribution and quantiles{source}{outside}", isWide: true);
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
        return chart.ToFigure($"Convergence of the mean to {estimate}, with its {100 * job.Result.Confidence:G12}% interval", isWide: true);
    }
}
