using Ulam.Formats.Data.Cells;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Warns where a matrix may not be what its reader expects, though every cell of it is a number.</summary>
internal static class LabelWarnings
{
    public static IEnumerable<Phrase> OfMatrix(MatrixBlock block)
    {
        if (block.IsTyped)
        {
            yield break;
        }

        var (hasRow, hasColumn) = (StartsWithLabels(block), block.Grid.Columns > 1 && HasLabelsOnLeft(block));
        var range = block.Range;
        var inner = block.Table.Address(range with { Top = block.RowNumbers[hasRow ? 1 : 0], Left = range.Left + (hasColumn ? 1 : 0) });
        if (hasRow)
        {
            yield return FirstRowKept(block, inner);
        }

        if (hasColumn)
        {
            var column = block.Grid.Column(0)[(hasRow ? 1 : 0)..];
            var kind = LabelRuns.IsYears(column) || LabelRuns.IsCalendar(column) ? "years" : "ids or ages";
            yield return $"warning: {block.Table.Name}, {block.NameOfColumn(block.Left)}: it looks like {kind}, "
                + $"but is read as the matrix's first column; to leave it out, read {inner}";
        }
    }

    public static IEnumerable<Phrase> OfTriangle(MatrixBlock block, Staircase shape)
    {
        var (name, range) = (block.Table.Name, block.Range);
        if (block.Header is { } header && AsNumbers(block.ColumnLabels) is [_, _, ..] ages && !Array.Exists(ages, double.IsNaN)
            && !LabelRuns.IsEven(ages))
        {
            yield return $"warning: {name}, row {header.Number}: this is read as a header, though its numbers do not rise by equal steps; "
                + $"if it is data, read {block.Table.Address(range with { Top = header.Number })}";
        }

        if (!block.IsTyped && !block.IsReversed && block.Labels > 0 && StartsWithLabels(block))
        {
            yield return FirstRowKept(block, block.Table.Address(range with { Top = block.RowNumbers[1] }));
        }

        if (shape.Step > 1 || shape.Lengths[^1] > 1)
        {
            var remedy = shape is { Step: 1, Lengths: [.., 2] }
                ? $"; if {block.NameOfColumn(block.Left)} holds labels, read {block.Table.Address(range with { Left = range.Left + 1 })}"
                : "";
            yield return $"warning: {name}: the insurance module needs a triangle whose rows shorten one by one to a single number, "
                + $"and this is not one{remedy}";
        }

        var rows = Enumerable.Range(0, block.Grid.Rows).Select(row => block.Grid.Row(row)[..shape.Lengths[row]]);
        if (shape.Steps > 1 && rows.All(row => row.Length == 1 || row.Skip(1).All(amount => amount > row[0])))
        {
            yield return $"note: {name}: its rows rise, so if it is cumulative, give the chain ladder cumulative_to_incremental of it";
        }

        if (LabelRuns.IsYears(AsNumbers(block.ColumnLabels)))
        {
            yield return $"warning: {name}: years head the triangle's columns; if they are years of origin, transpose it for the "
                + $"insurance module";
        }
    }

    public static IEnumerable<Phrase> OfHalf(MatrixBlock block, SquareHalf half)
    {
        if (!half.HasUnitDiagonal && block.ColumnLabels.All(LabelRuns.HasYear))
        {
            yield return $"warning: {block.Table.Name}: its labels are periods, so it may be a triangle by calendar year; to read it "
                + $"unmirrored, read {block.Table.Address(block.Range)} with {Phrase.Option("missing", "keep")}";
        }
    }

    private static double[] AsNumbers(object?[] cells) => Array.ConvertAll(cells, cell => Reading.Of(cell).WithPoint);

    private static Phrase FirstRowKept(MatrixBlock block, string inner) =>
        $"warning: {block.Table.Name}, row {block.RowNumbers[0]}: it looks like a header, but is read as the matrix's first row; "
        + $"to leave it out, read {inner}";

    private static bool StartsWithLabels(MatrixBlock block)
    {
        if (block.Grid.Rows < 2 || block.ColumnLabels.Any(WordText.HasDigit))
        {
            return false;
        }

        var row = block.Grid.Row(0);
        var isRun = LabelRuns.IsAges(row) && (row.Length > 3 || row[1] - row[0] == 12 || LabelRuns.IsYears(row));
        if (block.Labels == 0)
        {
            return isRun || (row.Length > 2 && LabelRuns.IsAges(row[1..]) && LabelRuns.IsCount(block.Grid.Column(0)[1..]));
        }

        var (corner, below) = (block.FirstRow[block.Left - 1], block.Table.Top.FirstOrDefault(each => each.Number == block.RowNumbers[1]));
        var isOverDates = below.Cells is not null && DateReading.Of(below[block.Left - 1]).IsDate && !DateReading.Of(corner).IsDate;
        return isRun || TableRow.IsEmpty(corner) || isOverDates
            || (block.Header is null && !WordText.HasDigit(corner) && LabelRuns.IsTitle(corner) && LabelRuns.IsOrdered(row));
    }

    private static bool HasLabelsOnLeft(MatrixBlock block)
    {
        var column = block.Grid.Column(0)[(StartsWithLabels(block) ? 1 : 0)..];
        var title = block.ColumnLabels.FirstOrDefault();
        var isTitled = LabelRuns.IsTitle(title) && !WordText.HasDigit(title) && Array.TrueForAll(column, double.IsInteger);
        var isUnlikeOthers = WordText.IsWord(title) && block.ColumnLabels.Skip(1).All(TableRow.IsNumber)
            && column.Length > 2 && LabelRuns.IsOrdered(column);
        var next = block.Grid.Column(1)[^column.Length..];
        var isUnlikeNext = (LabelRuns.IsAgeBands(column) && !Array.TrueForAll(next, double.IsInteger))
            || (LabelRuns.IsSerial(column) && Array.TrueForAll(next, number => number < column[0] / 2));
        return isTitled || isUnlikeOthers || isUnlikeNext || LabelRuns.IsYears(column) || LabelRuns.IsCalendar(column)
            || (column.Length > 2 && LabelRuns.IsCount(column));
    }
}
