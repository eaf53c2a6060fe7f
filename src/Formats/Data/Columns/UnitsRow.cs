using System.Text.RegularExpressions;
using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Columns;

/// <summary>Finds a row of units under a header. A first row of data with a faulty cell must not pass for one.</summary>
internal static partial class UnitsRow
{
    /// <param name="below">The first rows under the header.</param>
    public static TableRow? Find(TableRow[] below)
    {
        if (below is not [var row, _, ..] || !row.Cells.All(MayBeUnit))
        {
            return below is [var first, _, ..] && NumbersColumns(first) ? first : null;
        }

        var columns = row.Cells.Index().Where(cell => !TableRow.IsGap(cell.Item))
            .Select(cell => (Text: ((string)cell.Item!).Trim(), Below: below[1..].Select(each => each[cell.Index]).ToArray()))
            .ToLookup(column => Array.Exists(column.Below, TableRow.IsValue) && !Array.Exists(column.Below, WordText.IsWord));
        var hasUnits = columns[true].Any(column => !TableRow.IsNumber(column.Text))
            && columns[true].All(column => IsUnit(column.Text));

        // Over a column of words, a word like the others makes it a row of data, unless a unit leaves no doubt.
        var hasData = columns[false].Any(column => column.Below.Any(cell => $"{cell}".Trim() == column.Text))
            || (columns[false].Any(column => PlainWord().IsMatch(column.Text))
                && columns[true].All(column => PlainWord().IsMatch(column.Text)) && columns[true].Count() < 2);
        return hasUnits && !hasData ? row : null;
    }

    /// <summary>Whether it is (1), (2), (3) and so on, as under the header of an exhibit. Elsewhere, (1) means -1.</summary>
    public static bool NumbersColumns(TableRow row) =>
        row.Filled.Skip(1).Any() && row.Filled.Index().All(cell => cell.Item is string text && text.Trim() == $"({cell.Index + 1})");

    public static string Describe(TableRow units) =>
        $"row {units.Number} is taken for {(NumbersColumns(units) ? "the columns' numbers" : "units")} "
        + $"({TableRow.Brief(string.Join(", ", units.Filled))}), and is left out";

    private static bool MayBeUnit(object? cell) => TableRow.IsGap(cell) || (cell is string && (!TableRow.IsValue(cell) || IsScale(cell)));

    private static bool IsUnit(string text) =>
        IsScale(text) || (WordText.IsWord(text) && !char.IsDigit(text[0]) && !WordText.IsQuantity(text) && !Placeholder().IsMatch(text));

    /// <summary>As 000s, '000, $000, EUR 000, 1000 t, 10^6 m3 and 1/s are.</summary>
    private static bool IsScale(object? cell) => Scale().IsMatch($"{cell}".Trim());

    [GeneratedRegex(@"\A(?:[(\[]?(?:\p{Sc}|[A-Z]{3})? ?['’]?000s?[)\]]?|1/\p{L}+|1,?000s|(?:1,?000|10\^-?\d+) \p{L}+[23]?)\z")]
    private static partial Regex Scale();

    // What people write for a value that they lack.
    [GeneratedRegex(@"\A(?:tb[acd]|pending|unknown|unk|error|nil|see .*|not .*|no data|withheld|x{2,})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\A[\p{L}\d][-\p{L}\d ]{3,}\z")]
    private static partial Regex PlainWord();
}
