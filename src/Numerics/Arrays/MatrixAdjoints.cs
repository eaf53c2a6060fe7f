using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Arrays.ArrayAdjoints;

namespace Ulam.Numerics.Arrays;

/// <summary>The <see cref="ArrayAdjoints"/> of factorising and solving.</summary>
internal static class MatrixAdjoints
{
    /// <summary>The factorisation's own steps, backwards. Like it, this takes the lower triangle for the whole matrix.</summary>
    [MethodImpl(Jit.Hot)]
    public static void OfCholesky(Span<double> factor, int n, ReadOnlySpan<double> seed, Span<double> work, Span<double> byA)
    {
        seed.CopyTo(work);
        for (var i = n - 1; i >= 0; i--)
        {
            for (var j = i; j >= 0; j--)
            {
                var share = work[(i * n) + j] / factor[(j * n) + j] * (i == j ? 0.5 : 1);
                byA[(i * n) + j] = share;
                work[(j * n) + j] -= share * factor[(i * n) + j];
                Vectors.AddScaled(work.Slice(i * n, j), -share, factor[(j * n)..]);
                Vectors.AddScaled(work.Slice(j * n, j), -share, factor[(i * n)..]);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void OfSubstitution(Span<double> factor, Span<double> x, ReadOnlySpan<double> seed, Span<double> byA, Span<double> byB)
    {
        seed.CopyTo(byB);
        for (int n = x.Length, i = n - 1; i >= 0; i--)
        {
            byB[i] /= factor[(i * n) + i];
            Vectors.AddScaled(byB[..i], -byB[i], factor[(i * n)..]);
            Vectors.AddScaled(byA.Slice(i * n, i + 1), -byB[i], x);
        }
    }

    /// <summary>For X = A⁻¹ B: the derivative by B solves the transposed system, and that by A is minus its product with Xᵀ.</summary>
    public static void OfSolve(ArrayFunction solve, in ArrayCall call, ReadOnlySpan<double> seed, Span<double> byA, Span<double> byB)
    {
        int n = call.A.Shape.Rows, sides = call.B.Shape.Columns;
        LaneArray transposed = call.Scratch.Part(0, call.A.Shape), given = call.Scratch.Part(n * n, call.B.Shape);
        var solved = call.Scratch.Part((n * n) + given.Length, call.B.Shape);
        for (var e = 0; e < n * n; e++)
        {
            Plain(transposed)[e] = Plain(call.A)[(e % n * n) + (e / n)];
        }

        seed.CopyTo(Plain(given));
        solve.Apply<OneLane>(
            new(transposed, given, solved, call.Scratch.Part((n * n) + (2 * given.Length), call.A.Shape), call.Cancellation));
        Plain(solved).CopyTo(byB);
        for (var e = 0; e < n * n; e++)
        {
            byA[e] = -Vectors.Dot(byB.Slice(e / n * sides, sides), Plain(call.Result)[(e % n * sides)..]);
        }
    }
}
