namespace Ulam;

/// <summary>A number, vector or matrix.</summary>
[GenerateSerializer, Immutable, Alias("ulam.input-value")]
public sealed class InputValue
{
    [Id(0)]
    private readonly int[] dimensions;

    [Id(1)]
    private readonly double[] elements;

    private InputValue(int[] dimensions, double[] elements) => (this.dimensions, this.elements) = (dimensions, elements);

    /// <summary>Empty for a number, the length for a vector, rows and columns for a matrix.</summary>
    public ReadOnlySpan<int> Dimensions => dimensions;

    /// <summary>The elements, row by row.</summary>
    public ReadOnlySpan<double> Elements => elements;

    /// <summary>One number.</summary>
    public static InputValue Number(double value) => new([], [value]);

    /// <summary>A vector with a copy of these elements.</summary>
    public static InputValue Vector(params ReadOnlySpan<double> elements) => new([elements.Length], elements.ToArray());

    /// <summary>A matrix with a copy of these elements, which stand row by row.</summary>
    public static InputValue Matrix(int rows, int columns, ReadOnlySpan<double> elements)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentOutOfRangeException.ThrowIfNotEqual(elements.Length, (long)rows * columns, nameof(elements));
        return new([rows, columns], elements.ToArray());
    }
}
