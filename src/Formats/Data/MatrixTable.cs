using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>Reads a whole table as one matrix, without its title, its header and a first column of labels.</summary>
internal static class MatrixTable
{
    public static InputValue Read(Table[] tables, DataOptions options)
    {
        var table = Choose(tables, options);
        var start = table.Top.TakeWhile(row => !row.HasNumber && !row.Cells.Take(row.Width).All(TableRow.IsMissing)).Count();
        if (start == table.Top.Count)
        {
            throw table.TopFault ?? new FileException(
                $"{table.Name}: no numbers were found; a matrix has commas, semicolons or tabs between the numbers of a row");
        }

        var left = table.Top.Skip(start).Min(row => row.Width == 0 ? DataLimits.Columns : row.Cells.TakeWhile(TableRow.IsEmpty).Count());
        var isNumbered = start + 1 < table.Top.Count && IsNumberedHeader(table, table.Top[start], left);
        if (isNumbered)
        {
            options.Warn(
                $"warning: {table.Name}, row {table.Top[start++].Number}: this is read as a header, since its first cell is empty");
        }

        var first = table.Top[start];
        if (first.Width == 0)
        {
            throw table.Mistake(first.Number, "it holds only errors or formulas without a saved value");
        }

        var hasHeader = start > 0 && table.Top[start - 1].Width >= first.Width;
        var header = hasHeader ? table.Top[start - 1] : first;

        // R and pandas leave the corner above their row labels empty.
        var leftCells = table.Top.Skip(start).Select(row => row[left]).ToList();
        var hasLabels = (hasHeader && TableRow.IsEmpty(header[left]))
            || !(leftCells.Exists(cell => Reading.Of(cell).IsNumber) || leftCells.TrueForAll(TableRow.IsMissing));
        int[] indices = [.. Enumerable.Range(0, header.Width).Skip(left + (hasLabels ? 1 : 0))];
        if (indices.Length == 0)
        {
            throw table.Mistake(first.Number, $"'{TableRow.Brief(first[left])}' is not a number");
        }

        var checkedTable = table with { Rows = table.Rows.Select(row => RefuseWider(table, row, first.Number, header)) };
        var columns = new TableBody(checkedTable, header, first.Number, options)
        {
            MendOfGap = "a matrix needs a number in every cell, so write 0 in those that the model does not read",
        }.Read(indices);
        if (!hasHeader && table.Separator is not null && (left > 0 || first.Cells.Length > first.Width))
        {
            // It may be a separator too many, or a column of missing values.
            options.Warn($"warning: {table.Name}, column {Table.Letters(left > 0 ? 0 : first.Width)}: it is empty and has no header, "
                + $"so it is left out, and the matrix is {columns[0].Length:N0} by {columns.Length:N0}");
        }

        var elements = new double[columns.Length * columns[0].Length];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = columns[i % columns.Length][i / columns.Length];
        }

        return InputValue.Matrix(columns[0].Length, columns.Length, elements);
    }

    private static Table Choose(Table[] tables, DataOptions options)
    {
        if (tables[0].Separator is not null)
        {
            // 1,5 alone on a line is two numbers, unless the user has said that a comma is the decimal mark.
            var isOneColumn = options.Decimal == DecimalMark.Comma
                && tables[0].Top.Any(row => row.Cells is [string text] && text.Contains(',') && row.HasNumber);
            return isOneColumn
                ? tables[0]
                : Array.Find(tables, table => table.Top.Any(row => row.Cells.Length > 1 && row.HasNumber)) ?? tables[0];
        }

        var filled = Array.FindAll(tables, table => table.Top.Any(row => row.HasNumber));
        if (filled is [var chosen, var other, ..])
        {
            options.Warn(
                $"warning: {chosen.Name} is read, and {other.Name} is not; "
                    + $"to choose a sheet, give {Phrase.Option("data")} NAME=FILE#SHEET");
        }

        return filled.FirstOrDefault(tables[0]);
    }

    /// <summary>Columns may be headed by years or by 1, 2, 3. Only an empty corner tells such a header from a row of data.</summary>
    private static bool IsNumberedHeader(Table table, TableRow row, int corner)
    {
        var labels = row.Cells.Take(row.Width).Skip(corner + 1).Select(cell => Reading.Of(cell).WithPoint).ToArray();
        var areConsecutive = labels is not ([] or [not 0]) && labels.Index().All(label => label.Item == labels[0] + label.Index);
        if (!areConsecutive || Reading.Of(row[corner]).IsNumber)
        {
            return false;
        }

        if (table.Top.Any(above => above.Number < row.Number && above.Width >= row.Width))
        {
            return false;
        }

        return TableRow.IsEmpty(row[corner]) ? true : throw table.Mistake(
            row.Number, "this may be a header or a row of data; empty its first cell if it is a header, or else put a header above it");
    }

    private static TableRow RefuseWider(Table table, TableRow row, int firstRow, TableRow header) =>
        row.Number < firstRow || row.Width <= header.Width
            ? row
            : throw table.Mistake(
                row.Number, $"it has {row.Width} cells, but row {header.Number} has {header.Width}; a matrix needs equal rows");
}
