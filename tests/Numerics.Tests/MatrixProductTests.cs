using CsCheck;
using Ulam.Numerics.Arrays;

namespace Ulam.Numerics.Tests;

public class MatrixProductTests
{
    [Fact]
    public void Each_element_is_the_sum_of_its_products_in_order_whatever_zeros_are_skipped() => Gen.Int.Uniform.Check(
        seed =>
        {
            var random = new Random(seed);
            int Length() => random.GetItems([1, 2, 7, 8, 9, 30, 61], 1)[0];
            int rows = Length(), inner = Length(), columns = Length(), pattern = random.Next(4);
            double[] odd = random.Next(3) == 0 ? [double.NaN, double.PositiveInfinity, -1e-200, 1e-200, -0.0] : [];
            Tensor Matrix(int height, int width) => new(Shape.Matrix(height, width), [.. Enumerable.Range(0, height * width).Select(
                element => (pattern, (element / width) - (element % width)) switch
                {
                    (0, < 0) or (1, > 0) or (2, < -2 or > 2) => 0,
                    _ when odd.Length > 0 && random.Next(30) == 0 => random.GetItems(odd, 1)[0],
                    _ => random.NextDouble() - 0.5,
                })]);

            AssertMatchesDefinition(Matrix(rows, inner), Matrix(inner, columns));
        },
        cases: 300);

    [Theory]
    [InlineData(1e-200, 1)]
    [InlineData(1, double.PositiveInfinity)]
    public void A_skipped_zero_still_turns_a_negative_zero_positive_and_an_infinity_into_NaN(double first, double last)
    {
        var diagonal = new double[64 * 64];
        for (var i = 0; i < 64; i++)
        {
            diagonal[i * 65] = -1e-200;
        }

        double[] vector = [.. Enumerable.Repeat(1.0, 64)];
        (vector[7], vector[63]) = (first, last);
        AssertMatchesDefinition(new Tensor(Shape.Matrix(64, 64), diagonal), Tensor.Vector(vector));
    }

    private static void AssertMatchesDefinition(Tensor a, Tensor b)
    {
        var (inner, columns) = (b.Shape.Rows, b.Shape.Columns);
        var shape = new MatrixProduct().ResultShape(a.Shape, b.Shape)!.Value;
        var expected = Enumerable.Range(0, shape.Size).Select(element => Enumerable.Range(0, inner).Aggregate(0.0, (sum, k) =>
            Math.FusedMultiplyAdd(a.Elements[(element / columns * inner) + k], b.Elements[(k * columns) + (element % columns)], sum)));
        foreach (var product in new[] { new MatrixProduct(), MatrixProduct.For(a.Shape, b.Shape, a.Elements, b.Elements) })
        {
            var found = product.Apply(a, b, shape, TestContext.Current.CancellationToken);
            Assert.Equal(expected.Select(RowRunner.Bits), found.Select(RowRunner.Bits));
        }
    }
}
