using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Finds half of a symmetric matrix, whose labels may be numbers too.</summary>
internal static class HalfMatrix
{
    /// <summary>A Cholesky factor has the same shape, so the diagonal or the labels must show the symmetry.</summary>
    public static (MatrixBlock Block, SquareHalf Half)? Find(MatrixBlock whole)
    {
        foreach (var block in Readings(whole))
        {
            if (SquareHalf.Of(block.Grid) is { } half && (half.HasUnitDiagonal || HasEqualLabels(block)))
            {
                return (block, half);
            }

            // With ages on top or years on the left, the same cells are a triangle of shares.
            if (SquareHalf.OfRowsFromDiagonal(block.Grid) is { } shifted
                && (HasEqualLabels(block) || !block.ColumnLabels.Concat(block.RowLabels).Any(WordText.HasDigit)))
            {
                return (block with { Grid = shifted.Grid }, shifted);
            }
        }

        return null;
    }

    private static IEnumerable<MatrixBlock> Readings(MatrixBlock block)
    {
        var mayHaveHeader = block.Header is null && block.Grid.Rows > 2;
        return (block.Grid.Columns - block.Grid.Rows) switch
        {
            0 when mayHaveHeader && block.Labels == 0 => [block, block.UnderFirstRow().BesideFirstColumn()],
            0 => [block],
            1 when block.Labels == 0 => [block.BesideFirstColumn()],
            -1 when mayHaveHeader => [block.UnderFirstRow()],
            _ => [],
        };
    }

    private static bool HasEqualLabels(MatrixBlock block) => block.ColumnLabels is [_, ..] labels
        && labels.Select(label => WordText.Key($"{label}")).SequenceEqual(block.RowLabels.Select(label => WordText.Key($"{label}")));
}
