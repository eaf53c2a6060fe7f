namespace Ulam.Numerics;

/// <summary>A number, vector or matrix. The elements stand row by row and are never changed.</summary>
internal sealed record Tensor(Shape Shape, double[] Elements)
{
    public static Tensor Scalar(double value) => new(Shape.Scalar, [value]);

    public static Tensor Vector(params double[] elements) => new(Shape.Vector(elements.Length), elements);
}
