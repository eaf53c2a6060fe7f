using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Reads a whole table as one matrix, without its title, its header and a first column of labels.</summary>
internal sealed class MatrixTable
{
    private readonly string name;
    private readonly Table table;
    private readonly DataOptions options;
    private readonly MatrixLayout layout;
    private readonly TableBody body;
    private readonly List<string> notes = [];

    private MatrixTable(string name, Table table, DataOptions options)
    {
        (this.name, this.table, this.options, layout) = (name, table, options, new MatrixLayout(table, options));
        var first = layout.First;
        var header = layout.Header
            ?? first with { Cells = [.. first.Cells, .. new object?[Math.Max(layout.Width - first.Cells.Length, 0)]] };
        body = new TableBody(table with { Rows = table.Rows.Select(row => RefuseWider(row, header)) }, header, first.Number, options);
    }

    /// <param name="name">The input's.</param>
    /// <param name="tables">A workbook's sheets or a text's splittings.</param>
    /// <param name="options">The user's.</param>
    public static DataInput Read(string name, Table[] tables, DataOptions options)
    {
        var table = tables[0].Separator is null ? ChooseSheet(tables, options) : ChooseSplitting(tables, options);
        return new MatrixTable(name, table, options).Read();
    }

    private static Table ChooseSplitting(Table[] tables, DataOptions options)
    {
        // 1,5 alone on a line is two numbers, unless the user has said that a comma is the decimal mark.
        if (options.Decimal == DecimalMark.Comma
            && tables[0].WholeRows.Top.Any(row => row.Cells is [string text] && text.Contains(',') && row.HasNumber))
        {
            return tables[0];
        }

        // A note above the table may hold another separator.
        var counts = Array.ConvertAll(tables, table => table.WholeRows.Top.Count(row => row.Cells.Length > 1 && row.HasNumber));
        return tables[Array.FindIndex(counts, count => 2 * count >= counts.Max())];
    }

    private static Table ChooseSheet(Table[] tables, DataOptions options)
    {
        var filled = Array.FindAll(tables, table => table.Top.Any(row => row.HasNumber));
        if (filled is [var chosen, var other, ..])
        {
            options.Warn(
                $"warning: {chosen.Name} is read, and {other.Name} is not; "
                    + $"to choose a sheet, give {Phrase.Option("data")} NAME=FILE#SHEET");
        }

        return filled.FirstOrDefault(tables[0]);
    }

    private DataInput Read()
    {
        var block = ReadBlock();
        if (layout.Above.ToArray() is [var first, ..] above)
        {
            notes.Add($"the notes in {CellRange.Rows(first.Number, above[^1].Number)} are left out");
            if (Array.Exists(above, row => row.HasNumber))
            {
                options.Warn($"note: {table.Name}: {notes[^1]}");
            }
        }

        if (layout.Units is { } units)
        {
            Note(UnitsRow.Describe(units));
        }

        if (!Array.Exists(block.Grid.Elements, double.IsNaN))
        {
            return Plain(block);
        }

        if (layout.OddLabel is null && HalfMatrix.Find(block) is var (square, half))
        {
            CheckGaps(square, half.Holds);
            return Shaped(square, half.Mirrored(), half.Description, LabelWarnings.OfHalf(square, half));
        }

        if (LossTriangle.Find(block) is var (triangle, shape))
        {
            return Triangle(triangle, shape, block.Range);
        }

        RefuseOddLabel();
        if (options.Gaps == GapRule.Refuse && block.Grid.FirstGap((_, _) => true) is var (row, column))
        {
            var isHalf = block.Grid.Rows > 2 && SquareHalf.Of(block.Grid) is not null;
            var rule = isHalf ? ". Half of a matrix is mirrored only if its diagonal is 1, or it has a diagonal and equal labels" : "";
            throw body.GapMistake(block.RowNumbers[row], block.Left + column, $"{DataOptions.RemedyForGaps}{rule}");
        }

        body.WarnOfDashes();
        return Plain(block);
    }

    private MatrixBlock ReadBlock()
    {
        var (labels, first) = (layout.HasLabels || layout.OddLabel is not null ? 1 : 0, layout.First);
        int[] indices = [.. Enumerable.Range(0, layout.Width).Skip(layout.Left + labels)];
        if (indices.Length == 0)
        {
            throw table.Mistake(first.Number, $"'{TableRow.Brief(first[layout.Left])}' is not a number");
        }

        (int Index, DataColumn Values)[] wanted = [.. indices.Select(index => (index, body.NewColumn(index)))];
        var columns = body.Read(wanted);
        notes.AddRange(wanted.Where(column => column.Values.Parser is DateParser)
            .Select(column => $"column {Table.Letters(column.Index)} holds {column.Values.Parser!.Meaning}"));
        var grid = Grid.Of(columns[0].Length, columns.Length, (row, column) => columns[column][row]);
        return new MatrixBlock(table, grid, [.. body.RowNumbers], indices[0], layout.Header, labels);
    }

    private DataInput Triangle(MatrixBlock block, Staircase shape, CellRange whole)
    {
        CheckGaps(block, shape.Holds);
        if ((block.Range.Bottom, block.Range.Right) != (whole.Bottom, whole.Right))
        {
            Note($"the totals or empty cells beyond {block.Range} are left out");
        }

        if (block.IsReversed)
        {
            Note(Staircase.Reversal);
        }

        return Shaped(block, block.Grid, shape.Description, LabelWarnings.OfTriangle(block, shape));
    }

    private DataInput Plain(MatrixBlock block)
    {
        RefuseOddLabel();
        var (first, range) = (layout.First, block.Range);
        if (layout.MayLackHeader)
        {
            throw table.Mistake(first.Number, $"this may be a header or a row of data; if it is a header, read "
                + $"{table.Address(range with { Top = first.Number + 1 })}, and if not, read {table.Address(range)}");
        }

        if (layout is { HasNumberedHeader: true, Header: { } header })
        {
            var reason = TableRow.IsEmpty(header[layout.Left]) ? "is empty" : $"is '{TableRow.Brief(header[layout.Left])}'";
            options.Warn($"warning: {table.Name}, row {header.Number}: this is read as a header, since its first cell {reason}");
        }

        WarnOfEmptyEdges(block);
        WarnAll(LabelWarnings.OfMatrix(block));
        var isOneCell = table.Selection is { Range.IsOneCell: true };
        return Input(block, isOneCell ? InputValue.Number(block.Grid[0, 0]) : block.Grid.ToValue());
    }

    private DataInput Shaped(MatrixBlock block, Grid grid, string description, IEnumerable<Phrase> warnings)
    {
        options.Warn($"note: {table.Name}: {block.Range} is {description}{(block.LeftOut is { } labels ? $"; {labels}" : "")}");
        WarnAll(warnings);
        notes.Insert(0, $"it is {description}");
        return Input(block, grid.ToValue()) with { KeepsGaps = true };
    }

    private DataInput Input(MatrixBlock block, InputValue value) => new(name, value, table.Name, $"{block.Range}")
    {
        RowNumbers = block.RowNumbers,
        Notes = [.. notes, .. block.LeftOut is { } labels ? [labels] : Array.Empty<string>(), .. body.Notes],
    };

    /// <summary>To drop a row would spoil the shape, so a gap within it can only be kept.</summary>
    private void CheckGaps(MatrixBlock block, Func<int, int, bool> isNeeded)
    {
        if (block.Grid.FirstGap(isNeeded) is not var (row, column))
        {
            return;
        }

        var (number, index) = (block.NumberOf(row), block.Left + column);
        if (options.Gaps != GapRule.Keep)
        {
            throw body.GapMistake(
                number, index, $"it is not in the empty corner, so fill it in, or give {Phrase.Option("missing", "keep")}");
        }

        options.Warn($"warning: {table.Name}, row {number}, column {Table.Letters(index)}: it is missing, and not in the empty corner");
    }

    private void WarnOfEmptyEdges(MatrixBlock block)
    {
        var size = $"the matrix is {block.Grid.Rows:N0} by {block.Grid.Columns:N0}";
        if (table.Selection is { Range: var range })
        {
            var isShort = range.HasLastRow && (range.Top < table.Top[0].Number || (range.Bottom > block.Range.Bottom && body.Notes is []));
            if (isShort || (range.HasLastColumn && (range.Right > block.Range.Right || range.Left < layout.Left)))
            {
                options.Warn($"warning: {table.Name}: the range {range} has numbers only in {block.Range}, so {size}");
            }
        }
        else if (layout.Header is null && table.Separator is not null && (layout.Left > 0 || layout.First.Cells.Length > layout.Width))
        {
            // It may be a separator too many, or a column of missing values.
            options.Warn($"warning: {table.Name}, column {Table.Letters(layout.Left > 0 ? 0 : layout.Width)}: "
                + $"it is empty and has no header, so it is left out, and {size}");
        }
    }

    private void RefuseOddLabel()
    {
        if (layout.OddLabel is { } row)
        {
            var numbers = new CellRange(layout.First.Number, layout.Left + 1, body.RowNumbers[^1], layout.Width - 1);
            throw body.Mistake(row.Number, layout.Left, $"'{TableRow.Brief(row[layout.Left])}' is not a number; "
                + $"if this column holds labels, read {table.Address(numbers)}");
        }
    }

    private void Note(string note)
    {
        notes.Add(note);
        options.Warn($"note: {table.Name}: {note}");
    }

    private void WarnAll(IEnumerable<Phrase> warnings)
    {
        foreach (var warning in warnings)
        {
            options.Warn(warning);
        }
    }

    /// <summary>A note under the table may be wider.</summary>
    private TableRow RefuseWider(TableRow row, TableRow header) =>
        row.Number < layout.First.Number || row.Width <= layout.Width || !row.HasNumber
            ? row
            : throw table.Mistake(
                row.Number, $"it has {row.Width} cells, but row {header.Number} has {layout.Width}; a matrix needs equal rows");
}
