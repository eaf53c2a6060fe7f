using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>A branch that all active lanes take together, under the mask that they have.</summary>
internal sealed class UniformBranch(Row condition, RowKernel then, RowKernel otherwise) : RowKernel
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes) => (condition[0] != 0 ? then : otherwise).Run(lanes);
}

/// <summary>Runs a body for the lanes of a mask that has been set, packing them together first if that pays.</summary>
internal sealed class MaskedBody<V>(LaneRegion region, RowKernel body) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (region.Mask.Count > 0)
        {
            var compactor = region.Compactor;
            compactor?.Reset();
            body.Run(compactor?.Pack<V>(lanes) ?? lanes);
            compactor?.Unpack();
        }
    }
}

/// <summary>Sets the target to the lanes of the source, less those of another mask if one is given.</summary>
internal sealed unsafe class MaskCopy<V>(LaneMask source, LaneMask target, LaneMask? without = null) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        double* from = source.Bits, to = target.Bits;
        target.Count = source.Count - (without?.Count ?? 0);
        if (without is null)
        {
            Rows.Copy<V>(from, to, lanes);
            return;
        }

        var taken = without.Bits;
        for (nint i = 0, end = lanes; i < end; i += V.Width)
        {
            V.Store(to + i, V.Load(from + i) & ~V.Load(taken + i));
        }
    }
}

/// <summary>Ends the active lanes' part in their own region, once they are out of the masks of the others that they leave.</summary>
internal sealed class Leave(LaneMask active) : RowKernel
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes) => active.Count = 0;
}
