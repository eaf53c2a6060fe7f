using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Stops the block if an active lane's value lies outside a domain.</summary>
internal sealed unsafe class Guard<V>(Row subject, Domain domain, LaneRegion region) : RowKernel
    where V : struct, ILanes<V>
{
    private readonly bool isFinite = domain == Domain.Finite;

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (subject.IsUniform ? !domain.Contains(subject[0]) : isFinite ? AnyNotFinite(lanes) : AnyOutside(lanes))
        {
            Fail(lanes);
        }
    }

    /// <summary>Every output is checked so. x - x has no bit set unless it is NaN.</summary>
    [MethodImpl(Jit.Inline)]
    private bool AnyNotFinite(nint lanes)
    {
        V differences = 0;
        double* values = subject.Data, active = region.Mask.Bits;
        for (nint i = 0; i < lanes; i += V.Width)
        {
            var x = V.Load(values + i);
            differences |= V.Load(active + i) & (x - x);
        }

        return Lanes.Any(Lanes.IsNaN(differences));
    }

    [MethodImpl(Jit.Inline)]
    private bool AnyOutside(nint lanes)
    {
        V min = domain.Min, max = domain.Max, outside = 0;
        double* values = subject.Data, active = region.Mask.Bits;
        var wholeOnly = domain.WholeOnly;
        for (nint i = 0; i < lanes; i += V.Width)
        {
            var x = V.Load(values + i);

            // Only a value in the domain comes back from the nearest one that is.
            var nearest = V.MaxNative(V.MinNative(wholeOnly ? V.Floor(x) : x, max), min);
            outside |= V.Load(active + i) & ~V.Equal(nearest, x);
        }

        return Lanes.Any(outside);
    }

    private void Fail(int lanes) => throw new LaneFaultException(region.LowestLane(lanes, lane => !domain.Contains(subject[lane])));
}
