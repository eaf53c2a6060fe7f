namespace Ulam.Formats.Data.Cells;

/// <param name="Number">As a spreadsheet numbers it.</param>
/// <param name="Cells">Each is null or a string; in a workbook also a double, a date, a time span or a <see cref="FaultyCell"/>.</param>
internal readonly record struct TableRow(int Number, object?[] Cells)
{
    public static TableRow Blank => new(0, []);

    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    /// <summary>The columns up to its last cell that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !IsEmpty(cell)) + 1;

    /// <summary>The empty columns before its first cell that is not empty.</summary>
    public int Indent => Array.FindIndex(Cells, cell => !IsEmpty(cell)) is >= 0 and var first ? first : Cells.Length;

    /// <summary>Its first cell that is not empty.</summary>
    public object? Lead => this[Indent];

    public IEnumerable<object?> Filled => Cells.Where(cell => !IsEmpty(cell));

    public bool HasNumber => Array.Exists(Cells, IsNumber);

    public static bool IsEmpty(object? cell) => cell is null or FaultyCell || (cell is string text && text.AsSpan().IsWhiteSpace());

    public static bool IsNumber(object? cell) => Reading.Of(cell).IsNumber;

    /// <summary>Whether it is a number or a date.</summary>
    public static bool IsValue(object? cell) => IsNumber(cell) || DateReading.Of(cell).IsDate;

    /// <summary>Whether it is one of the usual words for a missing value.</summary>
    public static bool IsMissing(object? cell) =>
        cell is string text && text.Trim().ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE";

    /// <summary>A dash marks a missing value in some tables, and a zero in accountants' tables.</summary>
    public static bool IsDash(object? cell) => cell is string text && text.Trim() is "-" or "\u2013" or "\u2014" or "\u2212" or "\uFF0D";

    /// <summary>Whether it stands for no value, among numbers or dates. A spreadsheet's error does not, except for #N/A.</summary>
    public static bool IsGap(object? cell) => cell switch
    {
        null => true,
        FaultyCell fault => fault.Error == "#N/A",
        string text => IsEmpty(text) || IsMissing(text) || IsDash(text)
            || text.Trim().ToUpperInvariant() is "." or ".." or "?" or "N.A." or "N.A" or "<NA>" or "NAT" or "ND" or "#NV" or "MISSING",
        _ => false,
    };

    /// <summary>A cell's text, short enough for a message.</summary>
    public static string Brief(object? cell) =>
        $"{cell}".Trim().ReplaceLineEndings(" ") is var text && text.Length > 40 ? text[..37] + "..." : text;
}

/// <summary>A cell of a workbook that has no value. It counts as empty in a table's layout.</summary>
/// <param name="Error">As in #DIV/0!, or null for a formula whose value was not saved.</param>
internal sealed record FaultyCell(string? Error)
{
    public override string ToString() => Error ?? "";
}
