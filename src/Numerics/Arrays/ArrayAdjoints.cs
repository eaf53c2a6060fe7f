using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>The derivatives of the array functions, in reverse mode, on plain arrays.</summary>
internal static unsafe class ArrayAdjoints
{
    public static int ScratchLength(ArrayFunction function, Shape a, Shape b, Shape result) =>
        function.ScratchLength(a, b) + a.Size + (2 * result.Size);

    /// <summary>Sets the derivatives by the two arguments, which start at zero, from that by the result.</summary>
    /// <param name="function">The function.</param>
    /// <param name="call">
    /// Its arguments, which must not overlap unless it takes one, and its result; with <see cref="ScratchLength"/>.
    /// </param>
    /// <param name="seed">The derivative by the result.</param>
    /// <param name="byA">That by the first argument.</param>
    /// <param name="byB">That by the second.</param>
    [MethodImpl(Jit.Hot)]
    public static void Apply(ArrayFunction function, in ArrayCall call, ReadOnlySpan<double> seed, Span<double> byA, Span<double> byB)
    {
        Span<double> a = Plain(call.A), result = Plain(call.Result);
        switch (function)
        {
            case CumulativeSum:
                for (var (i, sum) = (a.Length - 1, 0.0); i >= 0; i--)
                {
                    sum += seed[i];
                    byA[i] = sum;
                }

                break;
            case CumulativeProduct:
                for (var (i, later) = (a.Length - 1, 0.0); i >= 0; i--)
                {
                    later += seed[i];
                    byA[i] = later * (i == 0 ? 1 : result[i - 1]);
                    later *= a[i];
                }

                break;
            case CumulativeExtreme:
                for (int i = 0, record = 0; i < a.Length; i++)
                {
                    record = result[i] == a[record] ? record : i;
                    byA[record] += seed[i];
                }

                break;
            case Sort or SampleQuantile:
                OfOrder(function is Sort ? [] : Plain(call.B), a, Plain(call.Scratch)[..a.Length], seed, byA, byB);
                break;
            case Cholesky:
                MatrixAdjoints.OfCholesky(result, call.A.Shape.Rows, seed, Plain(call.Scratch), byA);
                break;
            case ForwardSubstitution:
                MatrixAdjoints.OfSubstitution(a, result, seed, byA, byB);
                break;
            case LinearSolve:
                MatrixAdjoints.OfSolve(function, call, seed, byA, byB);
                break;
            case var _ when function.IsReduction && OfReduction(function, a, Plain(call.B), result[0], byA, byB):
                Vectors.Scale(byA, seed[0]);
                Vectors.Scale(byB, seed[0]);
                break;
            default:
                ByDifferences(function, call, a, seed, byA);
                ByDifferences(function, call, function.Arity == 2 ? Plain(call.B) : [], seed, byB);
                break;
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Span<double> Plain(LaneArray array) => new((double*)array.Data, array.Length);

    [MethodImpl(Jit.Hot)]
    private static bool OfReduction(
        ArrayFunction function, Span<double> a, Span<double> b, double result, Span<double> byA, Span<double> byB)
    {
        if (function == Reductions.LogSumExp)
        {
            for (var i = 0; i < a.Length; i++)
            {
                byA[i] = a[i] == double.NegativeInfinity ? 0 : Maths.Exp(a[i] - result);
            }
        }
        else if (function == Reductions.Sum || function == Reductions.Mean)
        {
            byA.Fill(function == Reductions.Sum ? 1 : 1.0 / a.Length);
        }
        else if (function == Reductions.Min || function == Reductions.Max)
        {
            if (a.IndexOf(result) is >= 0 and var place)
            {
                byA[place] = 1;
            }
        }
        else if (function == Reductions.Dot)
        {
            b.CopyTo(byA);
            a.CopyTo(byB);
        }
        else if (function == Reductions.Product)
        {
            OfProduct(a, byA);
        }
        else if (function == Reductions.Variance)
        {
            a.CopyTo(byA);
            Vectors.Centre(byA);
            Vectors.Scale(byA, 2.0 / (a.Length - 1));
        }
        else if (function == Reductions.Correlation)
        {
            OfCorrelation(a, b, result, byA, byB);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>The product of the others, without a division, since an element may be 0.</summary>
    private static void OfProduct(Span<double> a, Span<double> byA)
    {
        for (var (i, before) = (0, 1.0); i < a.Length; before *= a[i++])
        {
            byA[i] = before;
        }

        for (var (i, after) = (a.Length - 1, 1.0); i >= 0; after *= a[i--])
        {
            byA[i] *= after;
        }
    }

    private static void OfCorrelation(Span<double> a, Span<double> b, double correlation, Span<double> byA, Span<double> byB)
    {
        a.CopyTo(byA);
        b.CopyTo(byB);
        Vectors.Centre(byA);
        Vectors.Centre(byB);
        double normA = Math.Sqrt(Vectors.Dot(byA, byA)), normB = Math.Sqrt(Vectors.Dot(byB, byB));
        for (var i = 0; i < a.Length; i++)
        {
            double x = byA[i] / normA, y = byB[i] / normB;
            (byA[i], byB[i]) = ((y - (correlation * x)) / normA, (x - (correlation * y)) / normB);
        }
    }

    /// <summary>Of the quantiles at these probabilities or, without any, of the sorted array.</summary>
    private static void OfOrder(
        Span<double> levels, Span<double> a, Span<double> order, ReadOnlySpan<double> seed, Span<double> byA, Span<double> byB)
    {
        for (var i = 0; i < a.Length; i++)
        {
            (byA[i], order[i]) = (a[i], i);
        }

        byA.Sort(order);
        byA.Clear();
        for (var i = 0; i < seed.Length; i++)
        {
            if ((levels.IsEmpty ? i : levels[i] * (a.Length - 1)) is var place && place >= 0 && place < a.Length)
            {
                int low = (int)order[(int)place], high = (int)order[Math.Min((int)place + 1, a.Length - 1)];
                byA[low] += seed[i] * (1 - (place % 1));
                byA[high] += seed[i] * (place % 1);
                if (!levels.IsEmpty)
                {
                    byB[i] = seed[i] * (a[high] - a[low]) * (a.Length - 1);
                }
            }
        }
    }

    private static void ByDifferences(
        ArrayFunction function, in ArrayCall call, Span<double> argument, ReadOnlySpan<double> seed, Span<double> by)
    {
        var size = call.Result.Length;
        var moved = call with
        {
            Result = call.Scratch.Part(0, call.Result.Shape),
            Scratch = call.Scratch.Part(size, Shape.Vector(call.Scratch.Length - size)),
        };
        for (var i = 0; i < argument.Length; i++)
        {
            var x = argument[i];
            var step = Maths.DifferenceStep * (x == 0 ? 1 : Math.Abs(x));
            foreach (var sign in (ReadOnlySpan<double>)[1, -1])
            {
                argument[i] = x + (sign * step);
                function.Apply<OneLane>(moved);
                by[i] += sign * Vectors.DotOfNonZero(seed, Plain(moved.Result)) / (2 * step);
            }

            argument[i] = x;
        }
    }
}
