using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>
/// The X with A X = B, by Gaussian elimination with partial pivoting. It holds a NaN when A is singular to working precision.
/// </summary>
internal sealed class LinearSolve() : ArrayFunction(2)
{
    private const double Epsilon = 2.220446049250313e-16;

    public override string Expects => "a square matrix, and a vector or matrix with as many rows";

    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix && a.Rows == a.Columns && !b.IsScalar && b.Rows == a.Rows ? b : null;

    public override int ScratchLength(Shape a, Shape b) => a.Size;

    public override double Cost(Shape a, Shape b) => 3.0 * a.Size * (a.Rows + b.Columns);

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray a = call.Scratch, x = call.Result;
        nint n = call.A.Shape.Rows, sides = call.B.Shape.Columns;
        call.A.CopyTo<V>(a);
        call.B.CopyTo<V>(x);
        for (nint k = 0; k < n; k++)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            V eliminated = 0;
            for (nint i = 0; i < k; i++)
            {
                eliminated = V.Max(eliminated, V.Abs(a.Get<V>((i * n) + k)));
            }

            for (var i = k + 1; i < n; i++)
            {
                var larger = V.Abs(a.Get<V>((i * n) + k)) > V.Abs(a.Get<V>((k * n) + k));
                Exchange(a, (k * n) + k, (i * n) + k, n - k, larger);
                Exchange(x, k * sides, i * sides, sides, larger);
            }

            // A pivot no larger than the rounding errors of what was subtracted from it is no evidence of full rank.
            var pivot = a.Get<V>((k * n) + k);
            pivot |= V.Abs(pivot) <= eliminated * (n * Epsilon);
            a.Set((k * n) + k, pivot);
            for (var i = k + 1; i < n; i++)
            {
                var multiple = a.Get<V>((i * n) + k) / pivot;
                Subtract(a, (i * n) + k, (k * n) + k, n - k, multiple);
                Subtract(x, i * sides, k * sides, sides, multiple);
            }
        }

        for (var k = n - 1; k >= 0; k--)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            for (var e = k * sides; e < (k + 1) * sides; e++)
            {
                x.Set(e, x.Get<V>(e) / a.Get<V>((k * n) + k));
            }

            for (nint i = 0; i < k; i++)
            {
                Subtract(x, i * sides, k * sides, sides, a.Get<V>((i * n) + k));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Exchange<V>(LaneArray array, nint first, nint second, nint count, V lanes) where V : struct, ILanes<V>
    {
        for (nint e = 0; e < count && Lanes.Any(lanes); e++)
        {
            V upper = array.Get<V>(first + e), lower = array.Get<V>(second + e);
            array.Set(first + e, V.Select(lanes, lower, upper));
            array.Set(second + e, V.Select(lanes, upper, lower));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Subtract<V>(LaneArray array, nint target, nint source, nint count, V multiple) where V : struct, ILanes<V>
    {
        for (nint e = 0; e < count; e++)
        {
            array.Set(target + e, V.Fma(-multiple, array.Get<V>(source + e), array.Get<V>(target + e)));
        }
    }
}
