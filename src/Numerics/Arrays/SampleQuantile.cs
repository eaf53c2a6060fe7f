using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>The quantiles of the first argument at the probabilities in the second: Hyndman and Fan's type 7, R's default.</summary>
internal sealed class SampleQuantile() : ArrayFunction(2)
{
    public override bool IsReduction => true;

    public override Shape? ResultShape(Shape a, Shape b) => b;

    public override int ScratchLength(Shape a, Shape b) => a.Size;

    public override double Cost(Shape a, Shape b) => Sort.CostFor(a.Size);

    [MethodImpl(Jit.Hot)]
    public override unsafe void Apply<V>(in ArrayCall call)
    {
        var sorted = Sort.IntoScratch<V>(call);
        double* places = stackalloc double[V.Width], lows = stackalloc double[V.Width], highs = stackalloc double[V.Width];
        for (var e = 0; e < call.B.Length; e++)
        {
            var place = call.B.Get<V>(e) * (sorted.Length - 1);
            V.Store(places, V.Floor(place));
            for (var lane = 0; lane < V.Width; lane++)
            {
                var valid = places[lane] >= 0 && places[lane] < sorted.Length;
                lows[lane] = valid ? sorted.Element((int)places[lane])[lane] : double.NaN;
                highs[lane] = valid ? sorted.Element(Math.Min((int)places[lane] + 1, sorted.Length - 1))[lane] : double.NaN;
            }

            V low = V.Load(lows), high = V.Load(highs), share = place - V.Floor(place);
            call.Result.Set(e, V.Select(V.Equal(share, 0) | V.Equal(low, high), low, ((1 - share) * low) + (share * high)));
        }
    }
}
