using Ulam.Formats.Files;

namespace Ulam.Formats.Data;

/// <param name="Number">As a spreadsheet numbers it.</param>
/// <param name="Cells">Each is null, a string, a double, or a workbook's date.</param>
internal readonly record struct TableRow(int Number, object?[] Cells)
{
    public static TableRow Blank => new(0, []);

    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    /// <summary>The columns up to its last cell that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !IsEmpty(cell)) + 1;

    public bool HasNumber => Array.Exists(Cells, cell => Reading.Of(cell).IsNumber);

    public static bool IsEmpty(object? cell) => cell is null || (cell is string text && text.AsSpan().IsWhiteSpace());

    public static bool IsMissing(object? cell) =>
        cell is string text && text.Trim().ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE";

    /// <summary>A cell's text, short enough for a message.</summary>
    public static string Brief(object? cell) =>
        $"{cell}".Trim().ReplaceLineEndings(" ") is var text && text.Length > 40 ? text[..37] + "..." : text;
}

/// <summary>A sheet of a workbook, or a text file as one separator splits it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Rows">Those that are not blank. Each enumeration reads them anew.</param>
/// <param name="Separator">Null for a sheet.</param>
internal sealed record Table(string Name, IEnumerable<TableRow> Rows, char? Separator = null)
{
    /// <summary>The first rows, up to any that this separator cannot split.</summary>
    public IReadOnlyList<TableRow> Top => field ??= ReadTop();

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public FileException Mistake(int row, string cause) => new($"{Name}, row {row}: {cause}");

    /// <summary>With a text file's wrong separators it is no fault; with the right one, it comes again as the rows are read.</summary>
    public FileException? TopFault { get; private set; }

    private List<TableRow> ReadTop()
    {
        List<TableRow> top = [];
        try
        {
            foreach (var row in Rows.Take(DataLimits.HeaderRows))
            {
                top.Add(row);
            }
        }
        catch (FileException fault) when (Separator is not null)
        {
            TopFault = fault;
        }

        return top;
    }
}
