using Ulam.Silo.CommandLine;

namespace Ulam.Client.Output;

/// <summary>The tables of a result of <c>run</c>.</summary>
internal static class SimulationTables
{
    public static void Print(JobResult result) => TerminalTable.Print(
        !Console.IsOutputRedirected && QuantileTables.Histograms(result) is { } histograms
            ? [.. Of(result), (null, histograms)]
            : [.. Of(result)]);

    public static IEnumerable<(string? Caption, TextTable Table)> Of(JobResult result)
    {
        yield return (null, Estimates(result, Rows(result)));
        if (QuantileTables.Quantiles(result) is { } quantiles)
        {
            yield return (null, quantiles);
        }

        (string[], OutputResult)[] differences =
        [
            .. from index in SweptOutputs(result)
               where !IsUnmoved(result, index)
               from point in result.Sweep.Skip(1)
               select (Labels(point, point.Differences[index]), point.Differences[index]),
        ];
        if (differences.Length > 0)
        {
            yield return ("Differences from the first point, on the same random numbers", Estimates(result, differences));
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

    /// <summary>A sweep's come output by output, so that each reads as a curve.</summary>
    public static (string[] Labels, OutputResult Output)[] Rows(JobResult result) =>
    [
        .. result.Outputs.Select(output => (new[] { output.Name }, output)),
        .. SweptOutputs(result).SelectMany(index => IsUnmoved(result, index) && result.Sweep[0].Outputs[index] is var same
            ? [([.. result.Sweep[0].Inputs.Select(_ => "any"), same.Name], same)]
            : result.Sweep.Select(point => (Labels(point, point.Outputs[index]), point.Outputs[index]))),
    ];

    /// <summary>Whether an output has had the same value at every point of a sweep, in every sample.</summary>
    public static bool IsUnmoved(JobResult result, int index) => result.Sweep.Count > 1 && result.Sweep.Skip(1).All(point =>
        point.Differences[index] is { Mean: 0, StandardError: 0 }
        && Figures(point.Outputs[index]).SequenceEqual(Figures(result.Sweep[0].Outputs[index])));

    private static IEnumerable<int> SweptOutputs(JobResult result) =>
        Enumerable.Range(0, result.Sweep is [var first, ..] ? first.Outputs.Count : 0);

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
            rows.Select(row => (string[])[.. row.Labels, .. Figures(row.Output), .. shown.Select(column => column.Show(row.Output))]))
        {
            Labels = LabelColumns(result).Length,
        };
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
