using System.Globalization;
using System.Text.RegularExpressions;

namespace Ulam.Formats.Data.Cells;

/// <summary>A block of cells, with its edges included. Rows count from 1, and columns from 0.</summary>
internal readonly partial record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    private const int Open = int.MaxValue;

    public bool HasLastRow => Bottom != Open;

    public bool HasLastColumn => Right != Open;

    public bool IsOneCell => Top == Bottom && Left == Right;

    /// <summary>Reads B2:K11, B2, the columns B:K, the rows 2:11, and B2:K, which runs to the end. Null for anything else.</summary>
    public static CellRange? Parse(string text)
    {
        var corners = Array.ConvertAll(text.Replace("$", "").Split(':', StringSplitOptions.TrimEntries), part => Corner().Match(part));
        if (corners.Length > 2 || !Array.TrueForAll(corners, corner => corner.Length > 0))
        {
            return null;
        }

        var ((top, left), (bottom, right)) = (Read(corners[0]), Read(corners[^1]));
        if (corners.Length == 1 && (top is null || left is null))
        {
            return null;
        }

        int[] rows = [top ?? 1, bottom ?? Open], columns = [left ?? 0, right ?? Open];
        return new CellRange(rows.Min(), columns.Min(), rows.Max(), columns.Max());
    }

    /// <summary>The column of a reference such as K11; -1 if it has no letters.</summary>
    public static int ColumnOf(ReadOnlySpan<char> reference)
    {
        var number = 0;
        for (var i = 0; i < reference.Length && char.IsAsciiLetter(reference[i]) && number <= DataLimits.Columns; i++)
        {
            number = (26 * number) + char.ToUpperInvariant(reference[i]) - 'A' + 1;
        }

        return number - 1;
    }

    /// <summary>As "row 3" or "rows 3 to 7".</summary>
    public static string Rows(int first, int last) => first == last ? $"row {first}" : $"rows {first} to {last}";

    /// <summary>The row with nothing outside these columns.</summary>
    public TableRow Crop(TableRow row)
    {
        var cells = row.Cells[..(int)Math.Min(row.Cells.Length, Right + 1L)];
        Array.Clear(cells, 0, Math.Min(Left, cells.Length));
        return row with { Cells = cells };
    }

    public override string ToString()
    {
        var first = $"{Table.Letters(Left)}{Top}";
        return IsOneCell ? first : $"{first}:{(HasLastColumn ? Table.Letters(Right) : "")}{(HasLastRow ? Bottom : "")}";
    }

    private static (int? Row, int? Column) Read(Match corner) => (
        corner.Groups[2].Success ? int.Parse(corner.Groups[2].ValueSpan, CultureInfo.InvariantCulture) : null,
        corner.Groups[1].Success ? ColumnOf(corner.Groups[1].ValueSpan) : null);

    [GeneratedRegex(@"\A([A-Za-z]{1,3})?([1-9][0-9]{0,8})?\z")]
    private static partial Regex Corner();
}
