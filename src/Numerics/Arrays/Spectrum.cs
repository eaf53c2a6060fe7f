using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// The eigenvalues and eigenvectors of a symmetric matrix that need not be definite, as <see cref="SymmetricEigen"/>'s must. Reflections
/// make it tridiagonal, and shifted QR steps diagonal (Golub and Van Loan 2013, section 8.3). Errors are relative to the largest element.
/// </summary>
internal sealed class Spectrum
{
    private const double Epsilon = 2.2e-16;

    /// <summary>The elements beside the diagonal.</summary>
    private readonly double[] links;

    /// <param name="elements">Row by row, and finite.</param>
    /// <param name="size">The number of rows.</param>
    /// <param name="needsDirections">If not, each of the <see cref="Directions"/> is empty.</param>
    /// <param name="cancellation">Seen for each row.</param>
    public Spectrum(ReadOnlySpan<double> elements, int size, bool needsDirections, CancellationToken cancellation)
    {
        (Values, links, Directions) = (new double[size], new double[size], new double[size][]);
        for (var i = 0; i < size; i++)
        {
            Directions[i] = needsDirections ? new double[size] : [];
            if (needsDirections)
            {
                Directions[i][i] = 1;
            }
        }

        // Scaling keeps the squares from overflowing.
        double[] matrix = [.. elements];
        var scale = matrix.Aggregate(1e-300, (largest, element) => Math.Max(largest, Math.Abs(element)));
        Vectors.Scale(matrix, 1 / scale);
        Tridiagonalise(matrix, cancellation);
        Diagonalise(cancellation);
        Vectors.Scale(Values, scale);
    }

    /// <summary>In no order.</summary>
    public double[] Values { get; }

    /// <summary>One unit vector for each value.</summary>
    public double[][] Directions { get; }

    [MethodImpl(Jit.Hot)]
    private void Tridiagonalise(double[] matrix, CancellationToken cancellation)
    {
        var n = Values.Length;
        double[] products = new double[n], mixed = new double[Directions[0].Length];
        for (var k = 0; k < n; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            var rest = n - k - 1;
            Span<double> normal = matrix.AsSpan((k * n) + k + 1, rest), w = products.AsSpan(0, rest);
            var length = Math.Sqrt(Vectors.Dot(normal, normal));
            Values[k] = matrix[(k * n) + k];
            if (length < Epsilon)
            {
                continue;
            }

            // The reflection I - normal normalᵀ takes the rest of row k to one element.
            links[k] = -Math.CopySign(length, normal[0]);
            normal[0] -= links[k];
            Vectors.Scale(normal, Math.Sqrt(2 / Vectors.Dot(normal, normal)));
            Array.Clear(mixed);
            for (var i = 0; i < rest; i++)
            {
                w[i] = Vectors.Dot(normal, matrix.AsSpan(((k + 1 + i) * n) + k + 1, rest));
                Vectors.AddScaled(mixed, normal[i], Directions[k + 1 + i]);
            }

            Vectors.AddScaled(w, -Vectors.Dot(normal, w) / 2, normal);
            for (var i = 0; i < rest; i++)
            {
                var row = matrix.AsSpan(((k + 1 + i) * n) + k + 1, rest);
                Vectors.AddScaled(row, -normal[i], w);
                Vectors.AddScaled(row, -w[i], normal);
                Vectors.AddScaled(Directions[k + 1 + i], -normal[i], mixed);
            }
        }
    }

    /// <summary>Wilkinson's shift always converges, in about two steps for each value.</summary>
    private void Diagonalise(CancellationToken cancellation)
    {
        bool IsLinked(int k) => Math.Abs(links[k]) > Epsilon * (1 + Math.Abs(Values[k]) + Math.Abs(Values[k + 1]));
        for (var last = Values.Length - 1; last > 0; last--)
        {
            for (var step = 0; step < 100 && IsLinked(last - 1); step++)
            {
                cancellation.ThrowIfCancellationRequested();
                var first = last - 1;
                while (first > 0 && IsLinked(first - 1))
                {
                    first--;
                }

                ChaseBulge(first, last);
            }
        }
    }

    /// <summary>One implicit QR step on the rows from first to last.</summary>
    [MethodImpl(Jit.Hot)]
    private void ChaseBulge(int first, int last)
    {
        double half = (Values[last - 1] - Values[last]) / 2, square = links[last - 1] * links[last - 1];
        var shift = Values[last] - (square / (half + Math.CopySign(Math.Sqrt((half * half) + square), half)));
        double x = Values[first] - shift, bulge = links[first];
        for (var k = first; k < last; k++)
        {
            var radius = Math.Sqrt((x * x) + (bulge * bulge));
            var (cos, sin) = radius > 0 ? (x / radius, -bulge / radius) : (1, 0);
            if (k > first)
            {
                links[k - 1] = radius;
            }

            double upper = Values[k], lower = Values[k + 1], cross = 2 * cos * sin * links[k];
            Values[k] = (cos * cos * upper) - cross + (sin * sin * lower);
            Values[k + 1] = (sin * sin * upper) + cross + (cos * cos * lower);
            x = links[k] = (cos * sin * (upper - lower)) + (((cos * cos) - (sin * sin)) * links[k]);
            if (k + 1 < last)
            {
                (bulge, links[k + 1]) = (-sin * links[k + 1], cos * links[k + 1]);
            }

            Vectors.Rotate(Directions[k], Directions[k + 1], cos, sin);
        }
    }
}
