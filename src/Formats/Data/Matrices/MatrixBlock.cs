using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Matrices;

/// <summary>A matrix's numbers, with their place in a table.</summary>
/// <param name="Table">The table.</param>
/// <param name="Grid">The numbers.</param>
/// <param name="RowNumbers">The table's number for each of their rows.</param>
/// <param name="Left">The table's column for their first.</param>
/// <param name="Header">The row that labels the columns, if one does.</param>
/// <param name="Labels">How many columns on the left label the rows.</param>
internal sealed record MatrixBlock(Table Table, Grid Grid, int[] RowNumbers, int Left, TableRow? Header, int Labels)
{
    public CellRange Range => new(RowNumbers[0], Left, RowNumbers[^1], Left + Grid.Columns - 1);

    /// <summary>Whether the grid has the table's rows from the last to the first. All else is still in the table's order.</summary>
    public bool IsReversed { get; private init; }

    /// <summary>The header's cells over the numbers; none without a header.</summary>
    public object?[] ColumnLabels => Header is { } header ? [.. Enumerable.Range(Left, Grid.Columns).Select(column => header[column])] : [];

    /// <summary>The cells beside the numbers; none without labels.</summary>
    public object?[] RowLabels => Labels == 0
        ? []
        : [.. Table.Rows.Where(row => Array.BinarySearch(RowNumbers, row.Number) >= 0).Take(Grid.Rows).Select(row => row[Left - 1])];

    public TableRow FirstRow => Table.Rows.FirstOrDefault(row => row.Number == RowNumbers[0], TableRow.Blank);

    /// <summary>Whether the user has said that the numbers start just here.</summary>
    public bool IsTyped =>
        Table.Selection is { Kind: SelectionKind.Typed, Range: var range } && (range.Top, range.Left) == (RowNumbers[0], Left);

    /// <summary>Its header and labels, in words.</summary>
    public string? LeftOut => (Header, Labels) switch
    {
        ({ } header, > 0) => $"the header in row {header.Number} and the labels in {LabelColumns} are left out",
        ({ } header, _) => $"the header in row {header.Number} is left out",
        (_, > 0) => $"the labels in {LabelColumns} are left out",
        _ => null,
    };

    private string LabelColumns =>
        Labels == 1 ? NameOfColumn(Left - 1) : $"{NameOfColumn(Left - Labels)} to {NameOfColumn(Left - 1)}";

    public string NameOfColumn(int column) =>
        $"column {Table.Letters(column)}{(TableRow.IsEmpty(Header?[column]) ? "" : $" ({TableRow.Brief(Header?[column])})")}";

    /// <summary>With its first row as the header.</summary>
    public MatrixBlock UnderFirstRow() => this with
    {
        Grid = Grid.Of(Grid.Rows - 1, Grid.Columns, (row, column) => Grid[row + 1, column]),
        RowNumbers = RowNumbers[1..],
        Header = FirstRow,
    };

    /// <summary>With its first column as labels.</summary>
    public MatrixBlock BesideFirstColumn() => this with
    {
        Grid = Grid.WithoutFirstColumn(),
        Left = Left + 1,
        Labels = Labels + 1,
    };

    public MatrixBlock Reversed() => this with { Grid = Grid.UpsideDown(), IsReversed = true };

    /// <summary>The table's number for a row of the grid.</summary>
    public int NumberOf(int row) => RowNumbers[IsReversed ? Grid.Rows - 1 - row : row];

    public MatrixBlock Take(int rows, int columns) => (rows, columns) == (Grid.Rows, Grid.Columns)
        ? this
        : this with { Grid = Grid.Of(rows, columns, (row, column) => Grid[row, column]), RowNumbers = RowNumbers[..rows] };
}
