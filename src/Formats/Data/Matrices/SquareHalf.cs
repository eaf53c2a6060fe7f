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

    public bool Holds(int row, int column) => IsLower ? column <= row : column >= row;

    public Grid Mirrored() => Grid.Of(Grid.Rows, Grid.Rows, (row, column) => Holds(row, column) ? Grid[row, column] : Grid[column, row]);

    private bool IsEmptyElsewhere() =>
        Enumerable.Range(0, Grid.Elements.Length).All(i => Holds(i / Grid.Rows, i % Grid.Rows) || double.IsNaN(Grid.Elements[i]));
}
