using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>The lower triangular L with L Lᵀ = A. It holds a NaN unless A is symmetric and positive definite.</summary>
internal sealed class Cholesky() : ArrayFunction(1)
{
    /// <summary>Relative to the diagonal; a matrix that was computed is symmetric only up to rounding.</summary>
    private const double SymmetryTolerance = 1e-8;

    public override string Expects => "a square matrix";

    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix && a.Rows == a.Columns ? a : null;

    public override double Cost(Shape a, Shape b) => (double)a.Size * (a.Rows + 10);

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray a = call.A, factor = call.Result;
        nint n = a.Shape.Rows;
        for (nint i = 0; i < n; i++)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            for (nint j = 0; j <= i; j++)
            {
                var rest = a.Get<V>((i * n) + j);
                var tolerance = (a.Get<V>((i * n) + i) + a.Get<V>((j * n) + j)) * SymmetryTolerance;
                rest |= ~(V.Abs(rest - a.Get<V>((j * n) + i)) <= tolerance);
                for (nint k = 0; k < j; k++)
                {
                    rest = V.Fma(-factor.Get<V>((i * n) + k), factor.Get<V>((j * n) + k), rest);
                }

                factor.Set<V>((j * n) + i, 0);
                factor.Set((i * n) + j, i == j ? V.Sqrt(rest | (rest <= 0)) : rest / factor.Get<V>((j * n) + j));
            }
        }
    }
}
