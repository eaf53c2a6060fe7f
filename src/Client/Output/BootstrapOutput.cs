using System.Text.Json;

namespace Ulam.Client.Output;

/// <summary>What the bootstrap adds to a result's tables, JSON and CSV.</summary>
internal static class BootstrapOutput
{
    public static void Print(JobResult result)
    {
        var (estimates, intervals) = Tabulate(result);
        TerminalTable.Print([(null, estimates), (null, intervals)]);
    }

    public static (TextTable Estimates, TextTable Intervals) Tabulate(JobResult result)
    {
        string[] figures = ["estimate", "bias", "std error", $"{Digits.Level(result.Confidence)} BCa interval"];
        var estimates = new TextTable([new("output"), .. figures.Select(Column.Figures)], result.Outputs.Select(Row));
        string[] kinds =
        [
            .. result.Outputs.SelectMany(output => output.Bootstrap!.Intervals)
                .Where(interval => interval.Kind != "bca" && !double.IsNaN(interval.Lower)).Select(interval => interval.Kind).Distinct(),
        ];
        return (estimates, new TextTable(
            [new("output"), .. kinds.Select(Column.Figures)],
            result.Outputs.Select(output => kinds.Select(kind => Interval(output, kind)).Prepend(output.Name).ToArray())));
    }

    public static void Write(Utf8JsonWriter json, BootstrapResult bootstrap)
    {
        json.WriteFigure("estimate", bootstrap.Estimate);
        json.WriteFigure("bias", bootstrap.Bias);
        json.WriteStartObject("intervals");
        foreach (var interval in bootstrap.Intervals)
        {
            json.WriteFigures(interval.Kind, interval.Lower, interval.Upper);
        }

        json.WriteEndObject();
    }

    public static IEnumerable<(string Title, object? Value)> Cells(BootstrapResult bootstrap)
    {
        yield return ("estimate", bootstrap.Estimate);
        yield return ("bias", bootstrap.Bias);
        foreach (var interval in bootstrap.Intervals)
        {
            yield return ($"{interval.Kind}_lower", interval.Lower);
            yield return ($"{interval.Kind}_upper", interval.Upper);
        }
    }

    private static string[] Row(OutputResult output) =>
    [
        output.Name,
        Figure(output, output.Bootstrap!.Estimate),
        Figure(output, output.Bootstrap.Bias),
        Figure(output, output.StandardError),
        Interval(output, "bca"),
    ];

    /// <summary>A digit more than the statistic's own error supports, to tell the kinds of interval apart.</summary>
    private static string Figure(OutputResult output, double value) => Digits.Supported(value, output.StandardError / 10);

    private static string Interval(OutputResult output, string kind) =>
        output.Bootstrap!.Intervals.First(interval => interval.Kind == kind) is { Lower: not double.NaN } ends
            ? $"[{Figure(output, ends.Lower)}, {Figure(output, ends.Upper)}]"
            : "-";
}
