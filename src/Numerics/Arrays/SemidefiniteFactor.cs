using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// An F with F Fᵀ = A, by Cholesky's method with pivoting, which unlike the plain one is stable when A is singular (Higham 1990). Each
/// step takes the variable with the largest share of its variance left. The last element is NaN unless A is symmetric and positive
/// semidefinite.
/// </summary>
internal sealed class SemidefiniteFactor() : ArrayFunction(1)
{
    /// <summary>Relative to the diagonal; a matrix that was computed is valid only up to rounding.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>A smaller share of a variance is taken for rounding error.</summary>
    private const double LeastShare = 1e-13;

    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix && a.Rows == a.Columns ? a : null;

    public override int ScratchLength(Shape a, Shape b) => a.Size + a.Rows;

    public override double Cost(Shape a, Shape b) => (double)a.Size * ((2 * a.Rows) + 30);

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        nint n = call.A.Shape.Rows;
        LaneArray a = call.A, rest = call.Scratch, column = rest.Part(n * n, Shape.Vector((int)n));
        a.CopyTo<V>(rest);
        for (nint k = 0; k < n; k++)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            var hasPivot = TakeColumn<V>(a, rest, column);
            for (nint i = 0; i < n; i++)
            {
                var element = column.Get<V>(i);
                call.Result.Set((i * n) + k, element);
                for (nint j = 0, last = Lanes.Any(hasPivot) ? i : -1; j <= last; j++)
                {
                    rest.Set((i * n) + j, V.Fma(-element, column.Get<V>(j), rest.Get<V>((i * n) + j)));
                }
            }
        }

        var end = call.Result.Get<V>((n * n) - 1);
        for (nint i = 0; i < n; i++)
        {
            for (nint j = 0; j <= i; j++)
            {
                var miss = V.Abs(rest.Get<V>((i * n) + j)) + V.Abs(a.Get<V>((i * n) + j) - a.Get<V>((j * n) + i));
                end |= ~(miss <= V.Sqrt(a.Get<V>(i * (n + 1))) * V.Sqrt(a.Get<V>(j * (n + 1))) * Tolerance);
            }
        }

        call.Result.Set((n * n) - 1, end);
    }

    /// <summary>Finds the factor's next column, from the lower triangle of what is left. In lanes without a pivot it is 0.</summary>
    [MethodImpl(Jit.Apart)]
    private static V TakeColumn<V>(LaneArray a, LaneArray rest, LaneArray column) where V : struct, ILanes<V>
    {
        nint n = column.Length;
        V best = LeastShare, place = -1, pivot = 1;
        for (nint i = 0; i < n; i++)
        {
            V left = rest.Get<V>(i * (n + 1)), share = left / a.Get<V>(i * (n + 1)), isBetter = share > best;
            (best, place, pivot) = (V.Select(isBetter, share, best), V.Select(isBetter, i, place), V.Select(isBetter, left, pivot));
            column.Set<V>(i, 0);
        }

        var root = V.Sqrt(pivot);
        for (nint p = 0; p < n; p++)
        {
            var isPivot = V.Equal(place, p);
            for (nint i = 0, end = Lanes.Any(isPivot) ? n : 0; i < end; i++)
            {
                column.Set(i, V.Select(isPivot, rest.Get<V>((Math.Max(i, p) * n) + Math.Min(i, p)) / root, column.Get<V>(i)));
            }
        }

        return place >= 0;
    }
}
