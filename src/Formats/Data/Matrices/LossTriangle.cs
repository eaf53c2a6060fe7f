using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Finds a triangle, whose labels are often numbers too: years of origin, and ages in months.</summary>
internal static class LossTriangle
{
    public static (MatrixBlock Block, Staircase Shape)? Find(MatrixBlock whole)
    {
        var block = whole;
        while (EndsWithSummaryColumn(block))
        {
            block = block.Take(block.Grid.Rows, block.Grid.Columns - 1);
        }

        block = HasAgesOnTop(block) ? block.UnderFirstRow() : block;
        block = block.Take(RowsAboveSummaries(block), block.Grid.Columns);
        var isWhole = (block.Range.Bottom, block.Range.Right) == (whole.Range.Bottom, whole.Range.Right);
        while (block.Grid.Columns > 1 && HasLabelsOnLeft(block))
        {
            block = block.BesideFirstColumn();
        }

        // Labels may run ahead of the data.
        var grid = block.Grid;
        int[] lengths = [.. Enumerable.Range(0, grid.Rows).Select(grid.Length)];
        block = block.Take(Array.FindLastIndex(lengths, length => length > 0) + 1, lengths.Max());
        if (lengths[0] < lengths.Max() && LabelRuns.AreNewestFirst(block.RowLabels))
        {
            block = block.Reversed();
        }

        if (Staircase.Of(block.Grid) is not { } shape)
        {
            return null;
        }

        // An ordinary table with a few gaps must not be cut or turned over until it fits.
        return shape.IsCertain || (isWhole && !block.IsReversed && IsLikely(block, shape)) ? (block, shape) : null;
    }

    /// <summary>Any table of two columns has one step if it lacks its last value, so that needs two rows, or ages on top.</summary>
    private static bool IsLikely(MatrixBlock block, Staircase shape)
    {
        var isNumbered = block.ColumnLabels is [_, ..] labels && labels.All(WordText.HasDigit);
        var hasAges = LabelRuns.IsAges(Array.ConvertAll(block.ColumnLabels, label => Reading.Of(label).WithPoint));
        return shape.Steps > 1
            ? isNumbered || block.Header is null
            : isNumbered && shape is { Step: 1, Lengths: [.., 1] } && (block.Grid.Rows == 2 || hasAges);
    }

    /// <summary>A column such as "Latest" or "Ultimate" has numbers beyond the empty corner, where the last age has none.</summary>
    private static bool EndsWithSummaryColumn(MatrixBlock block)
    {
        var (grid, labels) = (block.Grid, block.ColumnLabels);
        var lastAge = Array.FindLastIndex(labels, WordText.HasDigit);
        bool IsBeyondCorner(int row) => double.IsNaN(grid[row, lastAge]) && grid.Length(row) > lastAge;
        return labels is [_, .., var last]
            && (WordText.IsTotal(last) || (lastAge > 0 && Enumerable.Range(0, grid.Rows).Any(IsBeyondCorner)));
    }

    /// <summary>Rows such as totals and development factors are longer than the tip above them, and are labelled by no period.</summary>
    private static int RowsAboveSummaries(MatrixBlock block)
    {
        var grid = block.Grid;
        var labels = block.Labels > 0 ? block.RowLabels : [.. grid.Column(0).Select(number => (object)number)];
        bool IsPeriod(object? label) => LabelRuns.HasYear(label) || TableRow.IsValue(label);
        var first = Enumerable.Range(1, grid.Rows - 1).FirstOrDefault(row => grid.Length(row) > grid.Length(row - 1));
        var isSummary = first > 1 && grid.Length(first - 1) < grid.Length(0)
            && labels[1..first].All(WordText.HasDigit) && !labels[first..].Any(IsPeriod);
        return isSummary ? first : grid.Rows;
    }

    private static bool HasAgesOnTop(MatrixBlock block)
    {
        var grid = block.Grid;
        if (grid.Rows < 3 || Math.Max(grid.Length(1), grid.Length(grid.Rows - 1)) < grid.Length(0))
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
        !WordText.HasDigit(corner) && !LabelRuns.IsEarlierYears(corner)
        && (LabelRuns.IsTitle(corner) || block.RowLabels.Skip(1).All(WordText.HasDigit));

    private static bool HasLabelsOnLeft(MatrixBlock block)
    {
        var (column, labels) = (block.Grid.Column(0), block.ColumnLabels);
        var areOthersNumbered = labels.Length > 1 && labels.Skip(1).All(WordText.HasDigit);
        if (areOthersNumbered && WordText.HasDigit(labels[0]) && !LabelRuns.IsYears(column))
        {
            return false;
        }

        // If the shortest row has this cell alone, the triangle is whole with it, and so the signs must be stronger.
        var isTip = Math.Min(block.Grid.Length(0), block.Grid.Length(block.Grid.Rows - 1)) == 1;
        var isTitled = labels is [var title, ..] && !WordText.HasDigit(title) && LabelRuns.IsTitle(title);
        if (isTip)
        {
            return !block.IsTyped && block.Labels == 0
                && (LabelRuns.IsYears(column) || ((isTitled || areOthersNumbered) && LabelRuns.IsRun(column)));
        }

        var isUnlikeOthers = labels is [var first, .., var last] && !WordText.HasDigit(first) && WordText.HasDigit(last);
        return isTitled || isUnlikeOthers || (block.Labels == 0 && LabelRuns.IsRun(column));
    }
}
