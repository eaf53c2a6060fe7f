using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// The eigenvalues and eigenvectors of a positive definite matrix, by one-sided Jacobi rotations (Hestenes 1958). They keep the digits
/// of small eigenvalues, and use nothing whose bits vary between machines.
/// </summary>
internal sealed class SymmetricEigen
{
    private const int MostSweeps = 30;
    private const double Tolerance = 1e-10;

    /// <param name="rows">The matrix, which becomes <see cref="Directions"/>.</param>
    [MethodImpl(Jit.Hot)]
    public SymmetricEigen(double[][] rows)
    {
        (Directions, Values) = (rows, new double[rows.Length]);
        var isOrthogonal = false;
        for (var sweep = 0; sweep < MostSweeps && !isOrthogonal; sweep++)
        {
            isOrthogonal = true;
            for (var i = 0; i < rows.Length; i++)
            {
                for (var j = 0; j < i; j++)
                {
                    isOrthogonal &= !Rotate(rows[i], rows[j]);
                }
            }
        }

        for (var i = 0; i < rows.Length; i++)
        {
            Values[i] = Math.Sqrt(Vectors.Dot(rows[i], rows[i]));
            Vectors.Scale(rows[i], 1 / Values[i]);
        }
    }

    public double[] Values { get; }

    /// <summary>One unit vector for each value.</summary>
    public double[][] Directions { get; }

    /// <summary>The matrix with the same eigenvectors, and this function of each eigenvalue.</summary>
    public double[][] Map(Func<double, double> function) =>
        Multiply(
            [.. Enumerable.Range(0, Values.Length).Select(i => Values.Zip(Directions, (x, v) => function(x) * v[i]).ToArray())],
            Directions);

    public static double[][] Multiply(double[][] a, double[][] b) => Array.ConvertAll(a, weights =>
    {
        var row = new double[b[0].Length];
        for (var k = 0; k < weights.Length; k++)
        {
            Vectors.AddScaled(row, weights[k], b[k]);
        }

        return row;
    });

    /// <summary>Makes two rows orthogonal; false if they were.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool Rotate(double[] a, double[] b)
    {
        double first = Vectors.Dot(a, a), second = Vectors.Dot(b, b), cross = Vectors.Dot(a, b);
        if (!(Math.Abs(cross) > Tolerance * Math.Sqrt(first * second)))
        {
            return false;
        }

        var cotangent = (second - first) / (2 * cross);
        var tangent = Math.CopySign(1, cotangent) / (Math.Abs(cotangent) + Math.Sqrt(1 + (cotangent * cotangent)));
        var cos = 1 / Math.Sqrt(1 + (tangent * tangent));
        Vectors.Rotate(a, b, cos, cos * tangent);
        return true;
    }
}
