using Ulam.Formats.Fields;
using Ulam.Formats.Text;
using static Ulam.Formats.Fields.OutputFields;

namespace Ulam.Formats.Tables;

/// <summary>The tables of means and their errors, as simulation gives them.</summary>
internal static class SimulationTables
{
    private static readonly Field<OutputResult>[] Main = [Mean, StandardError, OutputFields.Interval, Variance];

    /// <param name="result">It has outputs, or a sweep.</param>
    /// <param name="further">Fields that come after the usual ones.</param>
    public static IEnumerable<ResultTable> Of(JobResult result, params IEnumerable<Field<OutputResult>> further)
    {
        var count = Count with { Column = Count.Column! with { IsInformative = output => output.Count != result.Samples } };
        Field<OutputResult>[] fields = [.. Main, Bias, VarianceRatio, count, .. further];
        yield return new(fields.Tabulate(result.Confidence, LabelColumns(result), Rows(result)));
        if (QuantileTables.Quantiles(result) is { } quantiles)
        {
            yield return new(quantiles);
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
            yield return new(fields.Tabulate(result.Confidence, LabelColumns(result), differences))
            {
                Heading = "Differences from the first point, on the same random numbers",
            };
        }

        if (result.Levels is [{ Outputs: [var first, ..] }, ..])
        {
            var levels = result.Levels.Select(level => (new[] { $"{level.Steps:N0}", $"{level.Samples:N0}" }, level.Outputs[0]));
            Column[] labels = [Column.Figures("steps"), Column.Figures("samples")];
            yield return new(new[] { Mean, StandardError, Variance }.Tabulate(result.Confidence, labels, [.. levels]))
            {
                Heading = $"What each level adds to {Printable.Line(first.Name)}",
            };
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

    private static IEnumerable<string> Figures(OutputResult output) => Main.Select(field => field.Column!.Show(output));
}
