namespace Ulam.Formats.Text;

/// <param name="Title">Its header.</param>
/// <param name="IsRightAligned">As figures are.</param>
/// <param name="IsDispensable">Whether a narrow terminal may go without it.</param>
internal sealed record Column(string Title, bool IsRightAligned = false, bool IsDispensable = false)
{
    /// <summary>What its figures are, for a page to show on request.</summary>
    public string? Meaning { get; init; }

    public static Column Figures(string title) => new(title, IsRightAligned: true);
}

/// <summary>A table of texts. As a string it is aligned with spaces.</summary>
internal sealed class TextTable(Column[] columns, IEnumerable<string[]> cells)
{
    private const string Gap = "  ";

    private readonly string[][] rows = [.. cells.Select(row => row.Select(Printable.Line).ToArray())];

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<string[]> Rows => rows;

    /// <summary>How many of the first columns say what a row is about.</summary>
    public int Labels { get; init; } = 1;

    /// <summary>As plain text.</summary>
    public int Width => Widths().Sum() + (Gap.Length * (columns.Length - 1));

    public TextTable Only(IReadOnlyList<int> kept) => kept.Count == columns.Length
        ? this
        : new([.. kept.Select(i => columns[i])], rows.Select(row => kept.Select(i => row[i]).ToArray()));

    public override string ToString()
    {
        var widths = Widths();
        return string.Join('\n', rows.Prepend([.. columns.Select(column => column.Title)]).Select(row =>
            string.Join(Gap, row.Select(Pad)).TrimEnd()));

        string Pad(string cell, int i) => columns[i].IsRightAligned ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]);
    }

    private int[] Widths() => [.. columns.Select((column, i) => rows.Select(row => row[i].Length).Append(column.Title.Length).Max())];
}
