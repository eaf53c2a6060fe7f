using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>The greatest or least element so far. From a NaN on, it is NaN.</summary>
internal sealed class CumulativeExtreme(bool isGreatest) : ArrayFunction(1)
{
    public bool IsGreatest => isGreatest;

    public override Shape? ResultShape(Shape a, Shape b) => a.IsMatrix ? null : a;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray source = call.A, result = call.Result;
        V sign = isGreatest ? -1 : 1, least = double.PositiveInfinity;
        for (nint e = 0, length = source.Length; e < length; e++)
        {
            least = V.Min(least, source.Get<V>(e) * sign);
            result.Set(e, least * sign);
        }
    }
}
