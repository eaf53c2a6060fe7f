using System.Globalization;
using Ulam.Language.Diagnostics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;

namespace Ulam.Language.Semantics;

/// <summary>Words why a square matrix, given row by row, is not symmetric and positive definite. Of no elements it says nothing.</summary>
internal static class MatrixDefect
{
    private const double Tolerance = 1e-8;

    /// <summary>Beyond this many rows, finding the eigenvalue would hold up the refusal for more than a few seconds.</summary>
    private const int MostRowsForEigenvalue = 2000;

    /// <summary>Follows what the matrix should have been.</summary>
    public static string Describe(double[] matrix)
    {
        var n = RowsOf(matrix);
        if (Flaw(matrix) is { } flaw)
        {
            return $", but {flaw}";
        }

        if (n is 0 or > MostRowsForEigenvalue)
        {
            return "";
        }

        var values = new Spectrum(matrix, n, needsDirections: false, CancellationToken.None).Values;
        var isRounding = Math.Abs(values.Min()) <= 1e-15 * n * values.Max(Math.Abs);
        var rounded = double.Parse(values.Min().ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return $", but its least eigenvalue is {(isRounding ? "0, to within rounding" : Mistake.Number(rounded))}";
    }

    /// <summary>Null unless the matrix is symmetric and finite. The special one takes the place of the usual.</summary>
    public static string? Remedy(double[] matrix, string? special)
    {
        if (matrix.Length == 0 || Flaw(matrix) is not null)
        {
            return null;
        }

        var n = RowsOf(matrix);
        return special ?? (Enumerable.Range(0, n).All(i => Math.Abs(matrix[i * (n + 1)] - 1) <= Tolerance)
            ? "nearest_correlation(m) is the valid correlation matrix that is closest to m."
            : "To repair a covariance, write outer(sds, sds) * nearest_correlation(correlations).");
    }

    private static int RowsOf(double[] matrix) => (int)Math.Sqrt(matrix.Length);

    /// <summary>An element that is not finite, or else the first pair that breaks the symmetry.</summary>
    private static string? Flaw(double[] matrix)
    {
        var n = RowsOf(matrix);
        var shape = Shape.Matrix(n, n);
        if (Array.FindIndex(matrix, element => !double.IsFinite(element)) is >= 0 and var bad)
        {
            return $"its element {shape.Subscript(bad)} is {Mistake.Number(matrix[bad])}";
        }

        int Mirror(int e) => (e % n * n) + (e / n);
        double Size(int i) => Math.Sqrt(Math.Abs(matrix[i * (n + 1)]));
        bool Differs(int e) => Math.Abs(matrix[e] - matrix[Mirror(e)]) > Tolerance * Size(e / n) * Size(e % n);
        return Enumerable.Range(0, matrix.Length).FirstOrDefault(Differs) is > 0 and var first
            ? $"its elements {shape.Subscript(first)} and {shape.Subscript(Mirror(first))} differ"
            : null;
    }
}
