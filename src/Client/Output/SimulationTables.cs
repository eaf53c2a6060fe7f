using Ulam.Silo.CommandLine;

namespace Ulam.Client.Output;

/// <summary>The tables of a result of <c>run</c>.</summary>
internal static class SimulationTables
{
    public static void Print(JobResult result)
    {
        foreach (var (index, (caption, table)) in Of(result).Index())
        {
            if (index > 0)
            {
                Console.WriteLine(caption is null ? "" : $"\n{caption}");
            }

            table.Print();
        }

        if (!Console.IsOutputRedirected)
        {
            QuantileTables.Histograms(result)?.Print();
        }
    }

    public static IEnumerable<(string? Caption, TextTable Table)> Of(JobResult result)
    {
        yield return (null, Estimates(result, Rows(result)));
        if (QuantileTables.Quantiles(result) is { } quantiles)
        {
            yield return (null, quantiles);
        }

        if (result.Sweep.Count > 1)
        {
            var rows = result.Sweep.Skip(1).SelectMany(point => point.Differences.Select(output => (Labels(point, output), output)));
            yield return ("Differences from the first point, on the same random numbers", Estimates(result, [.. rows]));
        }

        if (result.Levels is [{ Outputs: [var first, ..] }, ..])
        {
            string[] titles = ["steps", "samples", "mean", "std error", "variance"];
            yield return ($"What each level adds to {Messages.Printable(first.Name)}",
                new([.. titles.Select(Column.Figures)], result.Levels.Select(Row)));
        }
    }

    /// <summary>The columns that say which output, and which point of a sweep, a row is about.</summary>
    public static Column[] LabelColumns(JobResult result) =>
        [.. result.Sweep.Take(1).SelectMany(point => point.Inputs).Select(input => Column.Figures(input.Key)), new("output")];

    public static (string[] Labels, OutputResult Output)[] Rows(JobResult result) =>
    [
        .. result.Outputs.Select(output => (new[] { output.Name }, output)),
        .. result.Sweep.SelectMany(point => point.Outputs.Select(output => (Labels(point, output), output))),
    ];

    private static string[] Labels(SweepPointResult point, OutputResult output) =>
        [.. point.Inputs.Select(input => Digits.Exact(input.Value)), output.Name];

    private static TextTable Estimates(JobResult result, (string[] Labels, OutputResult Output)[] rows)
    {
        // These columns are shown only where they say something.
        (string Title, Func<OutputResult, bool> Tells, Func<OutputResult, string> Show)[] optional =
        [
            ("bias", output => output.Bias is not null, output => Digits.Error(output.Bias ?? double.NaN)),
            ("variance ratio", output => output.VarianceRatio is not (1 or double.NaN),
                output => Digits.Supported(output.VarianceRatio, output.VarianceRatio / 10)),
            ("count", output => output.Count != result.Samples, output => $"{output.Count:N0}"),
        ];
        var shown = Array.FindAll(optional, column => rows.Any(row => column.Tells(row.Output)));
        string[] figures =
            ["mean", "std error", $"{Digits.Level(result.Confidence)} interval", "variance", .. shown.Select(column => column.Title)];
        return new TextTable(
            [.. LabelColumns(result), .. figures.Select(Column.Figures)],
            rows.Select(row => (string[])[.. row.Labels, .. Figures(row.Output), .. shown.Select(column => column.Show(row.Output))]));
    }

    private static string[] Row(LevelResult level)
    {
        var figures = Figures(level.Outputs[0]);
        return [$"{level.Steps:N0}", $"{level.Samples:N0}", figures[0], figures[1], figures[3]];
    }

    private static string[] Figures(OutputResult output)
    {
        var error = Digits.ErrorOf(output);

        // A sample variance has the relative standard error sqrt((kurtosis - 1) / n), or about 1 / n where that vanishes.
        var varianceError = output.Variance * Math.Max(Math.Sqrt((output.Kurtosis - 1) / output.Count), 1.0 / output.Count);
        return
        [
            Digits.Supported(output.Mean, error),
            Digits.Error(output.StandardError),
            double.IsNaN(output.Lower) ? "-" : $"[{Digits.Supported(output.Lower, error)}, {Digits.Supported(output.Upper, error)}]",
            Digits.Supported(output.Variance, varianceError < output.Variance ? varianceError : output.Variance / 10),
        ];
    }
}
