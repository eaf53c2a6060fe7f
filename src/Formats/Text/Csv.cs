using System.Buffers;
using System.Globalization;
using System.Text;

namespace Ulam.Formats.Text;

internal static class Csv
{
    // Some spreadsheets split at semicolons and tabs too.
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    /// <summary>A line of numbers, texts and nulls, none of which a spreadsheet takes for a formula.</summary>
    public static string Line(IEnumerable<object?> cells) => string.Join(',', cells.Select(Format)) + "\n";

    /// <summary>Adds a cell to a row of draws, with R's NA where an output has no value.</summary>
    public static StringBuilder AppendDraw(this StringBuilder row, double value) =>
        double.IsNaN(value) ? row.Append(",NA") : row.Append(CultureInfo.InvariantCulture, $",{value}");

    private static string Format(object? cell) => cell switch
    {
        // A spreadsheet would read -Infinity as a formula.
        null or double.NaN or double.PositiveInfinity or double.NegativeInfinity => "",
        string text => Quote(text is ['\t' or '\r' or '\n', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
    };

    private static string Quote(string text) => text.AsSpan().ContainsAny(Special) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
