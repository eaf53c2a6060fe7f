using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

/// <summary>Reads some columns of a table's rows.</summary>
/// <param name="table">The table.</param>
/// <param name="header">Its header or, without one, its first row of numbers, which sets its width too.</param>
/// <param name="firstRow">The number of the first row that may hold data.</param>
/// <param name="options">The user's.</param>
internal sealed class TableBody(Table table, TableRow header, int firstRow, DataOptions options)
{
    private readonly BodyRows rows = new(table, header, firstRow, options);
    private (int Index, DataColumn Values)[] columns = [];

    /// <summary>Those of the rows that were read.</summary>
    public IReadOnlyList<int> RowNumbers => rows.Numbers;

    /// <summary>What was left out below the header.</summary>
    public IReadOnlyList<string> Notes => rows.Notes;

    private IEnumerable<TableRow> Rows => table.Rows.SkipWhile(row => row.Number < firstRow);

    /// <summary>Whether a word in the column names this group. A number does not, or a forgotten x_0 would be read from x.</summary>
    public bool Holds(int index, string level) =>
        Rows.Any(row => IndicatorParser.IsLevel(row[index], level) && !TableRow.IsNumber(row[index]));

    /// <summary>A column of numbers or dates, or also of groups if it is given a title.</summary>
    public DataColumn NewColumn(int index, string? title = null) => new(row => Place(row, index), options) { Title = title };

    /// <summary>Each column's values, with NaN for its gaps.</summary>
    public double[][] Read((int Index, DataColumn Values)[] wanted)
    {
        columns = wanted;
        try
        {
            AddRows();
        }
        catch (FileException fault) when (rows.BeforeBlank is { } last && RowNumbers[^1] <= last + DataLimits.HeaderRows)
        {
            var above = new CellRange(header.Number, Math.Min(header.Indent, columns.Min(column => column.Index)), last, header.Width - 1);
            throw new FileException($"{fault.Cause}. If the table ends at row {last}, read {table.Address(above)}");
        }

        var mark = new Lazy<DecimalMark?>(() => MarkOfFile(Parsers<NumberParser>()));
        var orders = Parsers<DateParser>().Select(column => column.Parser.Proven).OfType<DateOrder>().Distinct().ToArray();
        return [.. columns.Select(column => column.Values.Finish(() => mark.Value, () => orders is [var agreed] ? agreed : null))];
    }

    /// <summary>The refusal of the gap in this row and column.</summary>
    public FileException GapMistake(int row, int index, Phrase remedy)
    {
        var cell = Rows.TakeWhile(each => each.Number <= row).FirstOrDefault(each => each.Number == row, TableRow.Blank)[index];
        var cause = $"{cell}".Trim() switch
        {
            "" => table.HidesErrors ? "the cell is empty, or holds an error" : "the cell is empty",
            _ when TableRow.IsDash(cell) => $"'{TableRow.Brief(cell)}' is not a number, and may be a zero or a missing value",
            _ => $"'{TableRow.Brief(cell)}' is not a number but a missing value",
        };
        return Mistake(row, index, $"{cause}; {remedy}");
    }

    public FileException Mistake(int row, int index, Phrase cause) => new($"{Place(row, index)}: {cause}");

    /// <summary>For gaps that the user has allowed.</summary>
    public void WarnOfDashes()
    {
        if (Array.Find(columns, column => column.Values.FirstDash is not null) is (var index, { FirstDash: { } row }))
        {
            options.Warn($"warning: {Place(row, index)}: a dash is read as a missing value; if it means zero, write 0");
        }
    }

    private string Place(int row, int index)
    {
        var label = header.Number < firstRow && !TableRow.IsEmpty(header[index]) ? $" ({TableRow.Brief(header[index])})" : "";
        return $"{table.Name}, row {row}, column {Table.Letters(index)}{label}";
    }

    private (int Index, T Parser)[] Parsers<T>()
        where T : CellParser =>
        [.. columns.Where(column => column.Values.Parser is T).Select(column => (column.Index, (T)column.Values.Parser!))];

    private void AddRows()
    {
        var (count, first, lastUsed) = (0L, TableRow.Blank, columns.Max(column => column.Index));
        var splits = table.Separator == ',' && lastUsed < header.Cells.Length - 1 ? new SplitNumbers(lastUsed, header.Cells.Length) : null;
        foreach (var row in rows.Read())
        {
            splits?.Add(row);
            first = count == 0 ? row : first;
            CheckLength(row, first);
            CheckLength(first, row);
            count += columns.Length;
            DataLimits.CheckNumbers(count, table.Name);
            foreach (var (index, values) in columns)
            {
                values.Add(row[index], row.Number);
            }
        }

        if (count == 0)
        {
            throw table.Mistake(header.Number, "the header has no rows of data below it");
        }

        if (splits?.Find() is var (doubtful, at))
        {
            options.Warn($"warning: {table.Name}, row {doubtful.Number}, column {Table.Letters(at)}: '{doubtful[at]},{doubtful[at + 1]}' "
                + "is read as two cells, though the row then differs from others; if it is one number, put it in quotation marks");
        }
    }

    /// <summary>A separator within a cell, as in an unquoted 1,200, moves all later cells to the wrong columns.</summary>
    /// <remarks>So between commas, even empty cells beyond the header pass only if the other row has them too.</remarks>
    private void CheckLength(TableRow row, TableRow other)
    {
        var width = header.Cells.Length;
        if (table.Separator is { } separator && row.Cells.Length > width
            && (row.Width > width || (separator == ',' && row.Cells.Length > other.Cells.Length)))
        {
            throw table.Mistake(row.Number, $"it has {row.Cells.Length} cells, but row {header.Number} has {width}; "
                + $"each column needs a header, and a cell that holds '{separator}' needs quotation marks");
        }
    }

    /// <summary>The mark on which the used columns agree; failing those, the other columns of numbers; failing those, the format.</summary>
    private DecimalMark? MarkOfFile((int Index, NumberParser Parser)[] used)
    {
        var marks = used.Select(column => column.Parser.Proven).OfType<DecimalMark>().Distinct().ToArray();
        marks = marks.Length > 0 ? marks : MarksOfAllColumns();
        if (marks.Length > 0)
        {
            return marks is [var agreed] ? agreed : null;
        }

        // Where the decimal mark is a comma, programs separate cells by something else. So 1.200 between commas has a decimal point.
        var undecided = Array.FindAll(used, column => column.Parser.FirstAmbiguous is not null);
        var isOneColumn = table.Separator is not null && header.Cells.Length == 1 && table.Selection is null;
        if (!(table.Separator == ',' || isOneColumn) || Rows.Any(row => undecided.Any(column => IsAmbiguousWithComma(row[column.Index]))))
        {
            return null;
        }

        if (isOneColumn && undecided[0].Parser.FirstAmbiguous is var (cell, number))
        {
            options.Warn($"warning: {Place(number, 0)}: '{TableRow.Brief(cell)}' is read with a decimal point; "
                + $"if the point separates thousands, give {Phrase.Option("decimal", "comma")}");
        }

        return DecimalMark.Point;
    }

    private static bool IsAmbiguousWithComma(object? cell) =>
        cell is string text && NumberText.Narrow(text).Contains(',') && Reading.Of(cell).IsAmbiguous;

    private DecimalMark[] MarksOfAllColumns()
    {
        HashSet<(int Column, DecimalMark Mark)> proofs = [];
        HashSet<int> textColumns = [];
        foreach (var row in Rows)
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                var reading = Reading.Of(row[column]);
                if (reading.Proves is { } mark)
                {
                    proofs.Add((column, mark));
                }
                else if (!reading.IsNumber && !TableRow.IsEmpty(row[column]))
                {
                    textColumns.Add(column);
                }
            }
        }

        return [.. proofs.Where(proof => !textColumns.Contains(proof.Column)).Select(proof => proof.Mark).Distinct()];
    }
}
