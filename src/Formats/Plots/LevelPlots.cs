namespace Ulam.Formats.Plots;

/// <summary>How the levels of a multilevel job fall off. The method gains when the variance falls faster than the steps grow.</summary>
internal static class LevelPlots
{
    public static Html Of(JobResult result) => result.Levels is not [{ Outputs: var outputs }, ..] ? Html.Empty : Chart.Grid(
    [
        Plot(result, "Size of each level's mean, which bounds the bias", "|mean|", outputs, output => Math.Abs(output.Mean)),
        Plot(result, "Variance on each level", "variance", outputs, output => output.Variance),
        Plot(result, "Samples on each level", "samples", [.. outputs.Take(1)], output => output.Count),
    ]);

    private static Html Plot(
        JobResult result, string caption, string title, IReadOnlyList<OutputResult> outputs, Func<OutputResult, double> y)
    {
        var chart = new Chart("steps", title, isXLogarithmic: true, isYLogarithmic: true);
        ((OxyPlot.Axes.LogarithmicAxis)chart.X).Base = 2;
        chart.X.LabelFormatter = steps => $"{steps:0}";
        foreach (var (index, output) in outputs.Take(Chart.MaxCurves).Index())
        {
            var points = result.Levels.Select(level => (level.Steps, y(level.Outputs[index])));
            chart.Line(index, points, outputs.Count > 1 ? output.Name : null, isMarked: true);
        }

        return chart.ToFigure(caption);
    }
}
