namespace Ulam.Numerics;

/// <summary>The extent of a number (rank 0), a vector (rank 1, one column) or a matrix (rank 2).</summary>
internal readonly record struct Shape(int Rank, int Rows, int Columns)
{
    public static Shape Scalar => new(0, 1, 1);

    public bool IsScalar => Rank == 0;

    public bool IsVector => Rank == 1;

    public bool IsMatrix => Rank == 2;

    public int Size => Rows * Columns;

    public static Shape Vector(int length) => new(1, length, 1);

    public static Shape Matrix(int rows, int columns) => new(2, rows, columns);

    /// <summary>What follows a name to pick one element, counted row by row from 0: "", "[3]" or "[2,1]".</summary>
    public string Subscript(int element) => Rank switch
    {
        0 => "",
        1 => $"[{element + 1}]",
        _ => $"[{(element / Columns) + 1},{(element % Columns) + 1}]",
    };

    public override string ToString() => Rank switch
    {
        0 => "a number",
        1 => $"a vector of {Rows}",
        _ => $"a {Rows} x {Columns} matrix",
    };
}
