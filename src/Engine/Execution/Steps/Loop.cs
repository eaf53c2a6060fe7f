using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Goes round until no lane is left in the region's mask, or the counter has passed its end.</summary>
/// <param name="region">Its mask has been set.</param>
/// <param name="counter">A uniform row that is given first + 0, first + 1, ...</param>
/// <param name="first">A uniform row.</param>
/// <param name="last">A uniform row.</param>
/// <param name="test">Narrows the mask before each step.</param>
/// <param name="body">One step.</param>
/// <param name="steps">Keeps samples to their limit of steps.</param>
internal sealed class Loop<V>(LaneRegion region, Row counter, Row first, Row last, RowKernel? test, RowKernel body, StepCounter steps)
    : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        var (active, compactor) = (region.Mask, region.Compactor);
        compactor?.Reset();
        for (region.Steps = 0; active.Count > 0 && first[0] + region.Steps <= last[0];)
        {
            counter.Broadcast<V>(first[0] + region.Steps);
            test?.Run(lanes);
            if (active.Count > 0)
            {
                region.Steps++;
                lanes = compactor?.Pack<V>(lanes) ?? lanes;
                steps.Count<V>(region, lanes);
                body.Run(lanes);
            }
        }

        compactor?.Unpack();
    }
}
