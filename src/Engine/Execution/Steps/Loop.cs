using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>Goes round until no lane is left in the region's mask, which the head narrows.</summary>
/// <param name="region">Its mask has been set.</param>
/// <param name="stepNumber">A uniform row that is given the steps taken so far.</param>
/// <param name="head">The test before each step.</param>
/// <param name="body">One step.</param>
/// <param name="counter">Keeps samples to their limit of steps.</param>
internal sealed class Loop<V>(LaneRegion region, Row stepNumber, RowKernel head, RowKernel body, StepCounter counter) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        var (active, compactor) = (region.Mask, region.Compactor);
        compactor?.Reset();
        for (region.Steps = 0; active.Count > 0;)
        {
            stepNumber.Broadcast<V>(region.Steps);
            head.Run(lanes);
            if (active.Count > 0)
            {
                region.Steps++;
                lanes = compactor?.Pack<V>(lanes) ?? lanes;
                counter.Count<V>(region, lanes);
                body.Run(lanes);
            }
        }

        compactor?.Unpack();
    }
}
