namespace Ulam.Numerics;

/// <summary>A number, vector or matrix. The elements stand row by row.</summary>
internal sealed record Tensor(Shape Shape, double[] Elements)
{
    /// <summary>
    /// Whether its owner sets the elements between one block of samples and the next, so that one compiled model serves many values.
    /// Nothing may be concluded from such elements. Those of any other tensor are never changed.
    /// </summary>
    public bool CanChange { get; init; }

    public static Tensor Scalar(double value) => new(Shape.Scalar, [value]);

    public static Tensor Vector(params double[] elements) => new(Shape.Vector(elements.Length), elements);
}
