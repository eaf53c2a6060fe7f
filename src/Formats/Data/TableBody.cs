using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>Reads some columns of a table's rows as numbers.</summary>
/// <param name="table">The table.</param>
/// <param name="header">Its header or, without one, its first row of numbers, which sets its width too.</param>
/// <param name="firstRow">The number of the first row that may hold data.</param>
/// <param name="options">The user's.</param>
internal sealed class TableBody(Table table, TableRow header, int firstRow, DataOptions options)
{
    private static readonly HashSet<string> WordsForTotal = new(StringComparer.OrdinalIgnoreCase)
    {
        "total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totale", "somme", "suma",
    };

    public string MendOfGap { get; init; } = "fill it in or remove the row";

    private IEnumerable<TableRow> Rows => table.Rows.SkipWhile(row => row.Number < firstRow);

    /// <summary>Whether a word in the column names this group. A number does not, or a forgotten x_0 would be read from x.</summary>
    public bool Holds(int index, string level) =>
        Rows.Any(row => NumberColumn.IsLevel(row[index], level) && !Reading.Of(row[index]).IsNumber);

    /// <param name="indices">The columns.</param>
    /// <param name="levels">For each, null or the group whose rows it marks.</param>
    public double[][] Read(int[] indices, string?[]? levels = null)
    {
        NumberColumn[] columns =
        [
            .. indices.Select((index, i) =>
                new NumberColumn(table, index, header.Number < firstRow ? header[index] : null, MendOfGap) { Level = levels?[i] }),
        ];
        var (count, first) = (0L, TableRow.Blank);
        var splits = table.Separator == ',' && indices.Max() < header.Cells.Length - 1
            ? new SplitNumbers(indices.Max(), header.Cells.Length)
            : null;
        foreach (var row in RowsWithoutTotal())
        {
            splits?.Add(row);
            first = count == 0 ? row : first;
            CheckLength(row, first);
            CheckLength(first, row);
            count += columns.Length;
            DataLimits.CheckNumbers(count, table.Name);
            foreach (var column in columns)
            {
                column.Add(row, options.Decimal);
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

        var mark = new Lazy<DecimalMark?>(() => options.Decimal ?? MarkOfFile(columns));
        return [.. columns.Select(column => column.Finish(() => mark.Value))];
    }

    private IEnumerable<TableRow> RowsWithoutTotal()
    {
        var (previous, count) = (default(TableRow), 0);
        foreach (var row in Rows)
        {
            if (count++ > 0)
            {
                yield return previous;
            }

            previous = row;
        }

        var label = count > 1 ? Array.Find(previous.Cells, cell => !TableRow.IsEmpty(cell)) as string : null;
        if (label is not null && WordsForTotal.Contains(label.Trim().TrimEnd(':')))
        {
            options.Warn($"warning: {table.Name}, row {previous.Number}: the last row is left out, since it is labelled '{label.Trim()}'");
        }
        else if (count > 0)
        {
            yield return previous;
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
    private DecimalMark? MarkOfFile(NumberColumn[] used)
    {
        var marks = used.Select(column => column.Proven).OfType<DecimalMark>().Distinct().ToArray();
        marks = marks.Length > 0 ? marks : MarksOfAllColumns();
        if (marks.Length > 0)
        {
            return marks is [var agreed] ? agreed : null;
        }

        // Where the decimal mark is a comma, programs separate cells by something else. So 1.200 between commas has a decimal point.
        var undecided = Array.FindAll(used, column => column.FirstAmbiguous is not null);
        var isOneColumn = table.Separator is not null && header.Cells.Length == 1;
        if (!(table.Separator == ',' || isOneColumn) || Rows.Any(row => undecided.Any(column => IsAmbiguousWithComma(row[column.Index]))))
        {
            return null;
        }

        if (isOneColumn && undecided[0].FirstAmbiguous is { } first)
        {
            options.Warn($"warning: {undecided[0].Place(first)}: '{TableRow.Brief(first[0])}' is read with a decimal point; "
                + $"if the point separates thousands, give {Phrase.Option("decimal", "comma")}");
        }

        return DecimalMark.Point;
    }

    private static bool IsAmbiguousWithComma(object? cell) =>
        cell is string text && text.Contains(',', StringComparison.Ordinal) && Reading.Of(cell).IsAmbiguous;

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
