using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>The test of a loop whose lanes share a counter but not an end. No lane is looked at until the nearest end is passed.</summary>
internal sealed unsafe class CountedHead<V>(LaneRegion loop, Row counter, Row ends, RowKernel test) : RowKernel
    where V : struct, ILanes<V>
{
    private double nearestEnd;

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (loop.Steps == 0)
        {
            V nearest = double.MaxValue;
            double* active = loop.Mask.Bits, values = ends.Data;
            for (nint i = 0, end = lanes; i < end; i += V.Width)
            {
                nearest = V.MinNative(nearest, V.Select(V.Load(active + i), V.Load(values + i), double.MaxValue));
            }

            nearestEnd = V.LeastLane(nearest);
        }

        if (counter[0] > nearestEnd)
        {
            test.Run(lanes);
        }
    }
}
