using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>The vector x with L x = b, for a lower triangular L.</summary>
internal sealed class ForwardSubstitution() : ArrayFunction(2)
{
    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix && a.Rows == a.Columns && b == Shape.Vector(a.Rows) ? b : null;

    public override double Cost(Shape a, Shape b) => a.Size + (12.0 * a.Rows);

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray factor = call.A, x = call.Result;
        for (nint i = 0, n = x.Length; i < n; i++)
        {
            var rest = call.B.Get<V>(i);
            for (nint k = 0; k < i; k++)
            {
                rest = V.Fma(-factor.Get<V>((i * n) + k), x.Get<V>(k), rest);
            }

            x.Set(i, rest / factor.Get<V>((i * n) + i));
        }
    }
}
