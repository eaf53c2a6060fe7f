using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Cells;

/// <summary>CSV and its kin.</summary>
internal static partial class DelimitedText
{
    /// <summary>The text as each likely separator splits it. The comma comes last, since numbers may hold commas too.</summary>
    public static Table[] Splittings(string path, string text)
    {
        CheckLineLengths(path, text);
        var declared = Declaration().Match(text);

        // The declaration's line stays, empty, so that rows keep their numbers.
        var body = text[declared.Length..];
        var separators = declared.Success ? declared.Groups[1].Value : ";\t|,";
        return [.. separators.Select(separator => new Table(path, Split(path, body, separator), separator))];
    }

    private static IEnumerable<TableRow> Split(string path, string text, char separator)
    {
        string? misquoted = null;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = DataLimits.RowCharacters,

            // A stray quote within a line harms only its own cell. One that spans lines swallows rows.
            BadDataFound = bad => misquoted = bad.Field.Contains('\n', StringComparison.Ordinal) ? bad.Field : misquoted,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (Advance(parser, path))
        {
            var row = parser.Count <= DataLimits.Columns
                ? new TableRow(parser.Row, parser.Record!)
                : throw new FileException($"{path}, row {parser.Row}: it has more than the limit of {DataLimits.Columns:N0} columns");
            if (misquoted is not null)
            {
                throw Unclosed(path, row.Number);
            }

            if (row.Width > 0)
            {
                yield return row;
            }
        }
    }

    private static bool Advance(CsvParser parser, string path)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            throw Unclosed(path, parser.Row);
        }
    }

    private static FileException Unclosed(string path, int row) =>
        new($"{path}, row {row}: a cell opens a quotation mark (\") and does not close it");

    private static void CheckLineLengths(string path, ReadOnlySpan<char> text)
    {
        for (var start = 0; text.Length - start > DataLimits.RowCharacters;)
        {
            var end = text.Slice(start, DataLimits.RowCharacters + 1).LastIndexOf('\n');
            start += end >= 0 ? end + 1 : throw new FileException(
                $"{path}, row {text[..start].Count('\n') + 1}: it is longer than the limit of {DataLimits.RowCharacters:N0} characters");
        }
    }

    [GeneratedRegex("""\A"?sep=([;\t|,:~^])"?(?=\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();
}
