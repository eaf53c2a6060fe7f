using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Finds a triangle, whose labels are often numbers too: years of origin, and ages in months.</summary>
internal static class LossTriangle
{
    public static (MatrixBlock Block, Staircase Shape)? Find(MatrixBlock block)
    {
        if (block.ColumnLabels is [_, .., var last] && WordText.IsTotal(last))
        {
            block = block.Take(block.Grid.Rows, block.Grid.Columns - 1);
        }

        block = HasAgesOnTop(block) ? block.UnderFirstRow() : block;
        while (block.Grid.Columns > 1 && HasLabelsOnLeft(block))
        {
            block = block.BesideFirstColumn();
        }

        // Labels may run ahead of the data.
        var grid = block.Grid;
        int[] lengths = [.. Enumerable.Range(0, grid.Rows).Select(grid.Length)];
        block = block.Take(Array.FindLastIndex(lengths, length => length > 0) + 1, lengths.Max());
        if (Staircase.Of(block.Grid) is not { } shape)
        {
            return null;
        }

        var isNumbered = block.ColumnLabels is [_, ..] labels && labels.All(WordText.HasDigit);
        var isLikely = shape.Steps > 1 ? isNumbered || block.Header is null : isNumbered && shape.Lengths[^1] == 1 && shape.Step == 1;
        return shape.IsCertain || isLikely ? (block, shape) : null;
    }

    private static bool HasAgesOnTop(MatrixBlock block)
    {
        var grid = block.Grid;
        if (grid.Rows < 3 || grid.Length(1) < grid.Length(0))
        {
            return false;
        }

        var row = grid.Row(0)[..grid.Length(0)];
        var corner = block.Labels > 0 ? block.FirstRow[block.Left - 1] : "";
        if (block.Labels > 0 && LabelRuns.IsOrdered(row) && (TableRow.IsEmpty(corner) || IsTitleAlone(corner, block)))
        {
            return true;
        }

        return block.Header is null
            && (LabelRuns.IsAges(row) || (row.Length > 2 && LabelRuns.IsAges(row[1..]) && LabelRuns.IsYears(grid.Column(0)[1..])));
    }

    /// <summary>A title such as "origin" has no digit, but the label "year 1" has.</summary>
    private static bool IsTitleAlone(object? corner, MatrixBlock block) =>
        !WordText.HasDigit(corner) && (LabelRuns.IsTitle(corner) || block.RowLabels.Skip(1).All(WordText.HasDigit));

    private static bool HasLabelsOnLeft(MatrixBlock block)
    {
        var (column, labels) = (block.Grid.Column(0), block.ColumnLabels);
        var areOthersNumbered = labels.Length > 1 && labels.Skip(1).All(WordText.HasDigit);
        if (areOthersNumbered && WordText.HasDigit(labels[0]) && !LabelRuns.IsYears(column))
        {
            return false;
        }

        // If the last row has this cell alone, the triangle is whole with it, and so the signs must be stronger.
        var isTip = block.Grid.Length(block.Grid.Rows - 1) == 1;
        var isTitled = labels is [var title, ..] && !WordText.HasDigit(title) && LabelRuns.IsTitle(title);
        if (isTip)
        {
            return !block.IsTyped && block.Labels == 0
                && (LabelRuns.IsYears(column) || ((isTitled || areOthersNumbered) && IsRun(column)));
        }

        var isUnlikeOthers = labels is [var first, .., var last] && !WordText.HasDigit(first) && WordText.HasDigit(last);
        return isTitled || isUnlikeOthers || (block.Labels == 0 && IsRun(column));
    }

    private static bool IsRun(double[] column) => LabelRuns.IsCount(column) || LabelRuns.IsCalendar(column);
}
