using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Stops the block if the value in a lane of a mask lies outside a domain.</summary>
internal sealed unsafe class Guard<V>(Row subject, Domain domain, Row mask, LaneRegion region) : RowKernel
    where V : struct, ILanes<V>
{
    private readonly bool isFinite = domain == Domain.Finite;

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (!(subject.IsUniform ? domain.Contains(subject[0]) : isFinite && SumIsFinite(lanes)) && AnyOutside(lanes))
        {
            Fail(lanes);
        }
    }

    /// <summary>Every output is checked, so this quick test comes first. Idle lanes can make it fail, but never pass.</summary>
    [MethodImpl(Jit.Inline)]
    private bool SumIsFinite(nint lanes)
    {
        V sum = 0;
        double* values = subject.Data, end = values + lanes;
        for (; values + (4 * V.Width) <= end; values += 4 * V.Width)
        {
            sum += V.Load(values) + V.Load(values + V.Width) + (V.Load(values + (2 * V.Width)) + V.Load(values + (3 * V.Width)));
        }

        for (; values < end; values += V.Width)
        {
            sum += V.Load(values);
        }

        return !Lanes.Any(Lanes.IsNaN(sum - sum));
    }

    [MethodImpl(Jit.Inline)]
    private bool AnyOutside(nint lanes)
    {
        V min = domain.Min, max = domain.Max, outside = 0;
        Row values = subject, active = mask;
        var wholeOnly = domain.WholeOnly;
        for (nint i = 0; i < lanes; i += V.Width)
        {
            var x = values.Load<V>(i);

            // Only a value in the domain comes back from the nearest one that is.
            var nearest = V.MaxNative(V.MinNative(wholeOnly ? V.Floor(x) : x, max), min);
            outside |= active.Load<V>(i) & ~V.Equal(nearest, x);
        }

        return Lanes.Any(outside);
    }

    private void Fail(int lanes) =>
        throw new LaneFaultException(region.LowestLane(lanes, lane => double.IsNegative(mask[lane]) && !domain.Contains(subject[lane])));
}
