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

/// <summary>Gives a mask the number of lanes that are set in a row, which it has just been set to.</summary>
internal sealed class LaneCount<V>(Row bits, LaneMask mask) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        var (row, count) = (bits, 0);
        for (nint i = 0, end = lanes; i < end; i += V.Width)
        {
            count += Rows.CountSet(row.Load<V>(i));
        }

        mask.Count = count;
    }
}

/// <summary>Takes the lanes of one mask out of another that holds them all.</summary>
internal sealed unsafe class MaskRemoval<V>(LaneMask leaving, LaneMask outer) : RowKernel
    where V : struct, ILanes<V>
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        double* taken = leaving.Bits, bits = outer.Bits;
        outer.Count -= leaving.Count;
        for (nint i = 0, end = lanes; i < end; i += V.Width)
        {
            V.Store(bits + i, V.Load(bits + i) & ~V.Load(taken + i));
        }
    }
}

/// <summary>Ends the active lanes' part in their own region, once they are out of the masks of the others that they leave.</summary>
internal sealed class Leave(LaneMask active) : RowKernel
{
    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes) => active.Count = 0;
}
