using Ulam.Formats.Tables;
using Ulam.Formats.Text;
using Ulam.Grains.Jobs;

namespace Ulam.Formats.Plots;

/// <summary>Each output against the swept input that has the most values, with a curve for each setting of the others.</summary>
internal static class SweepPlots
{
    public static Html Of(JobResult result)
    {
        if (result.Sweep is not [var first, _, ..])
        {
            return Html.Empty;
        }

        var axis = Enumerable.Range(0, first.Inputs.Count).MaxBy(i => result.Sweep.DistinctBy(point => point.Inputs[i].Value).Count());
        var curves = result.Sweep.OrderBy(point => point.Inputs[axis].Value).GroupBy(point => Setting(point, axis)).ToArray();
        var moved = first.Outputs.Index().Where(output => !SimulationTables.IsUnmoved(result, output.Index)).ToArray();
        var figures = moved.Take(JobHistory.MaxOutputs).Select(one =>
        {
            var (index, output) = one;
            var chart = new Chart(first.Inputs[axis].Key, output.Name);
            foreach (var (colour, curve) in curves.Take(Chart.MaxCurves).Index())
            {
                var points = curve.Select(point => (X: point.Inputs[axis].Value, Output: point.Outputs[index])).ToArray();
                chart.Band(colour, points.Select(point => (point.X, point.Output.Lower, point.Output.Upper)));
                var name = curves.Length > 1 ? curve.Key : null;
                chart.Line(colour, points.Select(point => (point.X, point.Output.Mean)), name, isMarked: points.Length <= 50);
            }

            return chart.ToFigure($"{output.Name}, with its {Digits.Level(result.Confidence)} interval", isWide: true);
        });
        var isCut = curves.Length > Chart.MaxCurves || moved.Length > JobHistory.MaxOutputs;
        var note = isCut ? $"At most the first {JobHistory.MaxOutputs} outputs and {Chart.MaxCurves} curves are drawn." : null;
        return Html.Join([Chart.Grid(figures, isWide: true), Html.Note(note)]);
    }

    private static string Setting(SweepPointResult point, int axis) =>
        string.Join(", ", point.Inputs.Where((_, i) => i != axis).Select(input => $"{input.Key} = {Digits.Exact(input.Value)}"));
}
