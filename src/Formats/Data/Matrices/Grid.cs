namespace Ulam.Formats.Data.Matrices;

/// <summary>A matrix's numbers, row by row, with NaN for its gaps. Rows and columns count from 0.</summary>
internal sealed record Grid(int Rows, int Columns, double[] Elements)
{
    public double this[int row, int column] => Elements[(row * Columns) + column];

    public static Grid Of(int rows, int columns, Func<int, int, double> element)
    {
        var elements = new double[rows * columns];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = element(i / columns, i % columns);
        }

        return new Grid(rows, columns, elements);
    }

    public double[] Row(int row) => Elements[(row * Columns)..((row + 1) * Columns)];

    public double[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(row => this[row, column])];

    public Grid UpsideDown() => Of(Rows, Columns, (row, column) => this[Rows - 1 - row, column]);

    public Grid WithoutFirstColumn() => Of(Rows, Columns - 1, (row, column) => this[row, column + 1]);

    /// <summary>The columns of a row up to its last number.</summary>
    public int Length(int row) => Elements.AsSpan(row * Columns, Columns).LastIndexOfAnyExcept(double.NaN) + 1;

    /// <summary>The first gap among the cells that should have a number.</summary>
    public (int Row, int Column)? FirstGap(Func<int, int, bool> isNeeded)
    {
        for (var i = 0; i < Elements.Length; i++)
        {
            if (double.IsNaN(Elements[i]) && isNeeded(i / Columns, i % Columns))
            {
                return (i / Columns, i % Columns);
            }
        }

        return null;
    }

    public InputValue ToValue() => InputValue.Matrix(Rows, Columns, Elements);
}
