using System.Buffers;
using System.Globalization;

namespace Ulam.Client.Output;

/// <summary>A result as one table, with a row for each output. Columns take their names from the JSON.</summary>
internal static class ResultCsv
{
    // Some spreadsheets split at semicolons and tabs too.
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    public static string Of(JobResult result)
    {
        var all = OptimumOutput.Into(result.Outputs.Select(Cells).Concat(result.Sweep.SelectMany(Rows)), result.Optimum);
        var cells = all.Select(row => row.ToArray()).ToArray();
        var rows = cells.Select(row => row.ToDictionary());
        var titles = cells.DefaultIfEmpty([.. Cells(new OutputResult { Name = "" })])
            .SelectMany(row => row)
            .Select(cell => cell.Title)
            .Distinct()
            .ToArray();
        return string.Concat(rows.Select(row => Line(titles.Select(title => row.GetValueOrDefault(title)))).Prepend(Line(titles)));
    }

    /// <summary>A line of numbers, texts and nulls, none of which a spreadsheet takes for a formula.</summary>
    public static string Line(IEnumerable<object?> cells) => string.Join(',', cells.Select(Format)) + "\n";

    /// <summary>An input's column is marked, since an input may be named like any other column.</summary>
    private static IEnumerable<IEnumerable<(string Title, object? Value)>> Rows(SweepPointResult point) =>
        point.Outputs.Zip(point.Differences, (output, difference) => point.Inputs
            .Select(input => ($"input_{input.Key}", (object?)input.Value))
            .Concat(Cells(output))
            .Concat([("difference", difference.Mean), ("difference_se", difference.StandardError)])
            .Concat([("difference_lower", difference.Lower), ("difference_upper", difference.Upper)]));

    /// <summary>Another kind of result yields further cells. A row that lacks one of them is left empty there.</summary>
    private static IEnumerable<(string Title, object? Value)> Cells(OutputResult output)
    {
        yield return ("output", output.Name);
        yield return ("count", output.Count);
        yield return ("mean", output.Mean);
        yield return ("se", output.StandardError);
        yield return ("lower", output.Lower);
        yield return ("upper", output.Upper);
        yield return ("variance", output.Variance);
        yield return ("sd", output.StandardDeviation);
        yield return ("skewness", output.Skewness);
        yield return ("kurtosis", output.Kurtosis);
        yield return ("min", output.Min);
        yield return ("max", output.Max);
        yield return ("variance_ratio", output.VarianceRatio);
        if (output.Bias is { } bias)
        {
            yield return ("bias", bias);
        }

        if (output.Chains is { } chains)
        {
            yield return ("rhat", chains.RHat);
            yield return ("ess_bulk", chains.BulkSize);
            yield return ("ess_tail", chains.TailSize);
        }

        foreach (var cell in output.Bootstrap is { } bootstrap ? BootstrapOutput.Cells(bootstrap) : [])
        {
            yield return cell;
        }

        foreach (var quantile in output.Quantiles.DistinctBy(quantile => quantile.P))
        {
            var p = Digits.Exact(quantile.P);
            yield return ($"quantile_{p}", quantile.Value);
            yield return ($"quantile_{p}_lower", quantile.Lower);
            yield return ($"quantile_{p}_upper", quantile.Upper);
            yield return ($"tail_mean_{p}", quantile.TailMean);
            yield return ($"tail_mean_{p}_lower", quantile.TailMeanLower);
            yield return ($"tail_mean_{p}_upper", quantile.TailMeanUpper);
        }
    }

    private static string Format(object? cell) => cell switch
    {
        // A spreadsheet would read -Infinity as a formula.
        null or double.NaN or double.PositiveInfinity or double.NegativeInfinity => "",
        string text => Quote(text is ['\t' or '\r' or '\n', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };

    private static string Quote(string text) => text.AsSpan().ContainsAny(Special) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
