using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

internal sealed class CumulativeProduct() : ArrayFunction(1)
{
    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix ? null : a;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray source = call.A, result = call.Result;
        V product = 1;
        for (nint e = 0, length = source.Length; e < length; e++)
        {
            result.Set(e, product *= source.Get<V>(e));
        }
    }
}
