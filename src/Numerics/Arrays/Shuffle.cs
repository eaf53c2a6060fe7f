using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>The permutation of 1..n that n uniforms pick, by the inside-out form of Fisher and Yates' shuffle.</summary>
internal sealed unsafe class Shuffle() : ArrayFunction(1)
{
    public override Shape? ResultShape(Shape a, Shape b) => a.IsVector ? a : null;

    public override double Cost(Shape a, Shape b) => 30.0 * a.Size;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        for (var lane = 0; lane < V.Width; lane++)
        {
            LaneArray uniforms = call.A.AtLane(lane), order = call.Result.AtLane(lane);
            for (var i = 0; i < order.Length; i++)
            {
                // An idle lane may hold any number.
                var place = Math.Clamp((int)(*uniforms.Element(i) * (i + 1)), 0, i);
                *order.Element(i) = *order.Element(place);
                *order.Element(place) = i + 1;
            }
        }
    }
}
