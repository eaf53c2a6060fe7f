using System.Text.RegularExpressions;
using Ulam.Client.Output;
using Ulam.Grains.Jobs;

namespace Ulam.Client.Reports;

/// <summary>Each vector of outputs against its index, as a path through time is read.</summary>
internal static partial class SeriesPlots
{
    private const int LeastLength = 6;

    public static Html Of(JobResult result) => Chart.Grid(
        Vectors(result).Where(vector => vector.Count() >= LeastLength).Take(JobHistory.MaxOutputs)
            .Select(vector => Plot(result, vector.Key, [.. vector])),
        isWide: true);

    /// <summary>The elements of the vectors that are too long to be drawn one by one as well.</summary>
    public static HashSet<string> Covered(JobResult result) =>
        [.. Vectors(result).Where(vector => vector.Count() > JobHistory.MaxOutputs).SelectMany(vector => vector).Select(one => one.Name)];

    private static IEnumerable<IGrouping<string, OutputResult>> Vectors(JobResult result) =>
        result.Outputs.GroupBy(output => Element().Match(output.Name).Groups[1].Value).Where(vector => vector.Key.Length > 0);

    private static Html Plot(JobResult result, string name, OutputResult[] elements)
    {
        var chart = new Chart("index", name) { X = { MinimumMajorStep = 1 } };
        void Band(Func<OutputResult, (double Lower, double Upper)> ends) =>
            chart.Band(0, elements.Select(ends).Select((band, i) => (i + 1.0, band.Lower, band.Upper)));
        void Line(int colour, Func<OutputResult, double> value, string? label) =>
            chart.Line(colour, elements.Select((element, i) => (i + 1.0, value(element))), label, isMarked: elements.Length <= 30);

        // A ratio has no quantiles, and its deviation is not that of any value.
        var levels = elements.All(element => element.Quantiles.Count == elements[0].Quantiles.Count)
            ? elements[0].Quantiles.Index().OrderBy(level => level.Item.P).ToArray()
            : [];
        var hasSpread = result.Kind is "run" or "optimize" && elements.Any(element => double.IsFinite(element.Min));
        string band;
        if (levels is [var low, .., var high])
        {
            band = $"from its {Digits.Level(low.Item.P)} to its {Digits.Level(high.Item.P)} quantile";
            Band(element => (element.Quantiles[low.Index].Value, element.Quantiles[high.Index].Value));
        }
        else if (hasSpread)
        {
            band = "of one standard deviation, within the values seen";
            Band(one => (Math.Max(one.Mean - one.StandardDeviation, one.Min), Math.Min(one.Mean + one.StandardDeviation, one.Max)));
        }
        else
        {
            band = $"of its {Digits.Level(result.Confidence)} interval";
            Band(element => (element.Lower, element.Upper));
        }

        var inner = (levels.Length > 1 ? levels[1..^1] : levels).Take(Chart.MaxCurves - 1).ToArray();
        var centre = elements[0].Bootstrap is null ? "mean" : "estimate";
        Line(0, element => element.Bootstrap?.Estimate ?? element.Mean, inner.Length > 0 ? centre : null);
        foreach (var (colour, (index, level)) in inner.Index())
        {
            Line(colour + 1, element => element.Quantiles[index].Value, Digits.Level(level.P));
        }

        return chart.ToFigure($"The {centre} of {name}, in a band {band}", isWide: true);
    }

    [GeneratedRegex(@"\A(.+)\[\d+\]\z")]
    private static partial Regex Element();
}
