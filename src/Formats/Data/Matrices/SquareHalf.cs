namespace Ulam.Formats.Data.Matrices;

/// <summary>A square grid that is empty on one side of its diagonal.</summary>
internal sealed record SquareHalf(Grid Grid, bool IsLower)
{
    public bool HasUnitDiagonal => Enumerable.Range(0, Grid.Rows).All(i => Grid[i, i] == 1);

    public string Description =>
        $"the {(IsLower ? "lower" : "upper")} half of a symmetric matrix, {Grid.Rows} by {Grid.Rows}, and is mirrored";

    public static SquareHalf? Of(Grid grid) => grid.Rows == grid.Columns && grid.Rows > 1
        ? Array.Find([new SquareHalf(grid, IsLower: true), new SquareHalf(grid, IsLower: false)], half => half.IsEmptyElsewhere())
        : null;

    /// <summary>The upper half of a correlation matrix, if each row starts at the diagonal, with no empty cells before it.</summary>
    public static SquareHalf? OfRowsFromDiagonal(Grid grid)
    {
        var isHalf = grid.Rows == grid.Columns && grid.Rows > 1 && !Array.Exists(grid.Elements, number => Math.Abs(number) > 1)
            && Enumerable.Range(0, grid.Rows).All(row => grid[row, 0] == 1 && grid.Length(row) == grid.Rows - row)
            && grid.FirstGap((row, column) => row + column < grid.Rows) is null;
        return isHalf ? Of(Grid.Of(grid.Rows, grid.Rows, (row, column) => column < row ? double.NaN : grid[row, column - row])) : null;
    }

    public bool Holds(int row, int column) => IsLower ? column <= row : column >= row;

    public Grid Mirrored() => Grid.Of(Grid.Rows, Grid.Rows, (row, column) => Holds(row, column) ? Grid[row, column] : Grid[column, row]);

    private bool IsEmptyElsewhere() =>
        Enumerable.Range(0, Grid.Elements.Length).All(i => Holds(i / Grid.Rows, i % Grid.Rows) || double.IsNaN(Grid.Elements[i]));
}
