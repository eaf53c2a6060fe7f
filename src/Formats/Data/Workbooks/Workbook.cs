using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Workbooks;

/// <param name="Name">As its tab shows it.</param>
/// <param name="IsVisible">Whether its tab is shown.</param>
/// <param name="Rows">Those that are not blank.</param>
internal sealed record Sheet(string Name, bool IsVisible, IEnumerable<TableRow> Rows);

/// <summary>A named range, or one of the tables that a workbook marks as such.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Reference">A formula, which for a block of cells is as in Sheet1!$B$2:$K$11.</param>
/// <param name="Kind">Which of the two it is.</param>
/// <param name="Owner">The sheet that it belongs to, if other sheets may use the name too.</param>
internal sealed record NamedCells(string Name, string Reference, SelectionKind Kind, string? Owner);

/// <summary>A spreadsheet's file, in which a formula gives the value that was saved with it.</summary>
/// <param name="path">For messages.</param>
/// <param name="sheets">In their order.</param>
/// <param name="readNames">Null where only the values can be read: there are then no names, and errors look like empty cells.</param>
internal sealed class Workbook(string path, IReadOnlyList<Sheet> sheets, Func<NamedCells[]>? readNames)
{
    private const int NamesListed = 20;

    /// <summary>The tables among which the data are to be found.</summary>
    /// <param name="part">A sheet, a name, a range, or a sheet and one of the others. Without it, all sheets that are not hidden.</param>
    public Table[] Select(string? part)
    {
        Sheet[] visible = [.. sheets.Where(sheet => sheet.IsVisible)];
        if (part is null)
        {
            return visible is [] ? throw Lacks("visible sheet", []) : Array.ConvertAll(visible, TableOf);
        }

        if (FindSheet(part) is { } whole)
        {
            return [TableOf(whole)];
        }

        var names = readNames?.Invoke() ?? [];
        var (sheetName, cells) = Split(part);
        var sheet = sheetName is null ? null : FindSheet(sheetName) ?? throw Lacks($"sheet '{sheetName}'", names);
        if (FindName(names, cells, sheet) is { } named)
        {
            return [TableOf(named)];
        }

        if (CellRange.Parse(cells) is not { } range)
        {
            throw Lacks(sheet is null ? $"sheet, named range or table '{part}'" : $"range '{cells}'; a range is written as B2:K11", names);
        }

        // Q3 is likelier to be a sheet that is not there than a cell.
        if (sheet is null && !cells.Contains(':') && visible.Length != 1)
        {
            throw Lacks($"sheet '{part}'; one cell is written as SHEET!{range}", names);
        }

        return [.. (sheet is null ? visible : [sheet]).Select(each => TableOf(each).Select(new Selection(range, SelectionKind.Typed)))];
    }

    private static bool AreEqual(string? one, string? other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase);

    private static (string? Sheet, string Cells) Split(string reference) =>
        reference.LastIndexOf('!') is >= 0 and var mark ? (reference[..mark], reference[(mark + 1)..]) : (null, reference);

    /// <summary>A formula puts a name with spaces in quotation marks.</summary>
    private Sheet? FindSheet(string name) => sheets.FirstOrDefault(sheet => AreEqual(sheet.Name, name))
        ?? (name is ['\'', .. var inner, '\''] ? FindSheet(inner.Replace("''", "'", StringComparison.Ordinal)) : null);

    private NamedCells? FindName(NamedCells[] names, string name, Sheet? sheet)
    {
        var alike = Array.FindAll(names, each => AreEqual(each.Name, name));
        if (sheet is not null)
        {
            return Array.Find(alike, each => AreEqual(each.Owner, sheet.Name))
                ?? Array.Find(alike, each => Split(each.Reference).Sheet is { } home && FindSheet(home) == sheet);
        }

        return Array.Find(alike, each => each.Owner is null) ?? (alike is [var one, var other, ..]
            ? throw new FileException($"{path} has '{name}' in the sheets {one.Owner} and {other.Owner}; write SHEET!{name}")
            : alike.SingleOrDefault());
    }

    private Table TableOf(Sheet sheet) => new($"{path}#{sheet.Name}", sheet.Rows) { HidesErrors = readNames is null };

    private Table TableOf(NamedCells named) =>
        Split(named.Reference) is ({ } home, var cells) && FindSheet(home) is { } sheet && CellRange.Parse(cells) is { } range
            ? TableOf(sheet).Select(new Selection(range, named.Kind))
            : throw new FileException(
                $"{path}: the name '{named.Name}' stands for {TableRow.Brief(named.Reference)}, which is not one block of cells");

    private FileException Lacks(string what, NamedCells[] names) => new(
        $"{path} has no {what}{Contents(names)}{(readNames is null ? "; to read a named range, save it as xlsx" : "")}");

    private string Contents(NamedCells[] names) =>
        $"; its sheets are: {string.Join(", ", sheets.Take(NamesListed).Select(sheet => sheet.Name))}"
        + (names is [] ? "" : $"; its names are: {string.Join(", ", names.Take(NamesListed).Select(named => named.Name))}");
}
