using Ulam.Formats.Fields;
using Ulam.Grains.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Plots;

/// <summary>The course of a search over inputs: its objective and its best point, step by step.</summary>
internal static class SearchPlots
{
    private static readonly Phrase Guide =
        $"A search has settled if these lie level well before its last step. Otherwise give more {Phrase.Option("steps")}.";

    public static Html Of(JobDetails job)
    {
        var course = job.History.Where(point => point.Samples <= job.Result.Samples).Select(point => point.Optimum)
            .OfType<OptimumResult>().Where(found => found.Steps > 0).GroupBy(found => found.Steps, (_, alike) => alike.Last()).ToArray();
        if (course is not [_, .., var last])
        {
            return Html.Empty;
        }

        Html Plot(string caption, string name, Func<OptimumResult, double> y)
        {
            var chart = new Chart("step", name, isXLogarithmic: true);
            chart.Line(0, course.Select(found => ((double)found.Steps, y(found))), isMarked: true);
            chart.Mark(chart.Y, y(last));
            return chart.ToFigure(caption, isWide: true);
        }

        var inputs = last.Best.Elements().Select(input => input.Name).ToArray();
        var figures = inputs.Take(JobHistory.MaxOutputs)
            .Select((name, i) => Plot($"Best {name} so far", name, found => found.Best.Elements().ElementAt(i).Value))
            .Prepend(Plot("Objective at the best point so far", "objective", found => found.Objective));
        var rest = inputs.Length > JobHistory.MaxOutputs ? $"The first {JobHistory.MaxOutputs} of {inputs.Length} inputs are drawn." : null;
        return Html.Join([Html.Note(Guide.ToString()), Chart.Grid(figures, isWide: true), Html.Note(rest)]);
    }
}
