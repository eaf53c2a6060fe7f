using System.Text.RegularExpressions;
using Ulam.Formats.Text;
using Ulam.Grains.Jobs;

namespace Ulam.Formats.Plots;

/// <summary>Each vector of outputs against its index, as a path through time is read.</summary>
internal static partial class SeriesPlots
{
    private const int LeastLength = 6;

    private static readonly Band Deviation = new(
        "of one standard deviation, within the values seen",
        element => Math.Max(element.Mean - element.StandardDeviation, element.Min),
        element => Math.Min(element.Mean + element.StandardDeviation, element.Max));

    /// <summary>In a band that shows how the samples spread, where the outputs have any.</summary>
    public static Html OfSamples(JobResult result) => Grid(result, (name, elements) =>
    {
        var band = elements.Any(element => double.IsFinite(element.Min)) ? Deviation : IntervalOf(result);
        return Plot(name, elements, "mean", element => element.Mean, band);
    });

    /// <summary>In a band of their intervals.</summary>
    public static Html OfIntervals(JobResult result, string centreName, Func<OutputResult, double> centre) =>
        Grid(result, (name, elements) => Plot(name, elements, centreName, centre, IntervalOf(result)));

    /// <summary>The elements of the vectors that are too long to be drawn one by one as well.</summary>
    public static HashSet<string> Covered(JobResult result) =>
        [.. Vectors(result).Where(vector => vector.Count() > JobHistory.MaxOutputs).SelectMany(vector => vector).Select(one => one.Name)];

    private static IEnumerable<IGrouping<string, OutputResult>> Vectors(JobResult result) =>
        result.Outputs.GroupBy(output => Element().Match(output.Name).Groups[1].Value).Where(vector => vector.Key.Length > 0);

    private static Html Grid(JobResult result, Func<string, OutputResult[], Html> plot) => Chart.Grid(
        Vectors(result).Where(vector => vector.Count() >= LeastLength).Take(JobHistory.MaxOutputs)
            .Select(vector => plot(vector.Key, [.. vector])),
        isWide: true);

    private static Band IntervalOf(JobResult result) =>
        new($"of its {Digits.Level(result.Confidence)} interval", element => element.Lower, element => element.Upper);

    /// <summary>Two quantiles or more take the place of the given band.</summary>
    private static Html Plot(string name, OutputResult[] elements, string centreName, Func<OutputResult, double> centre, Band band)
    {
        var chart = new Chart("index", name) { X = { MinimumMajorStep = 1 } };
        void Line(int colour, Func<OutputResult, double> value, string? label) =>
            chart.Line(colour, elements.Select((element, i) => (i + 1.0, value(element))), label, isMarked: elements.Length <= 30);

        // A ratio has no quantiles, and its deviation is not that of any value.
        var levels = elements.All(element => element.Quantiles.Count == elements[0].Quantiles.Count)
            ? elements[0].Quantiles.Index().OrderBy(level => level.Item.P).ToArray()
            : [];
        if (levels is [var low, .., var high])
        {
            band = new(
                $"from its {Digits.Level(low.Item.P)} to its {Digits.Level(high.Item.P)} quantile",
                element => element.Quantiles[low.Index].Value,
                element => element.Quantiles[high.Index].Value);
        }

        chart.Band(0, elements.Select((element, i) => (i + 1.0, band.Lower(element), band.Upper(element))));
        var inner = (levels.Length > 1 ? levels[1..^1] : levels).Take(Chart.MaxCurves - 1).ToArray();
        Line(0, centre, inner.Length > 0 ? centreName : null);
        foreach (var (colour, (index, level)) in inner.Index())
        {
            Line(colour + 1, element => element.Quantiles[index].Value, Digits.Level(level.P));
        }

        return chart.ToFigure($"The {centreName} of {name}, in a band {band.Description}", isWide: true);
    }

    [GeneratedRegex(@"\A(.+)\[\d+\]\z")]
    private static partial Regex Element();

    private sealed record Band(string Description, Func<OutputResult, double> Lower, Func<OutputResult, double> Upper);
}
