using System.Runtime.CompilerServices;
using Ulam.Engine.Execution.Kernels;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Steps;

/// <summary>A mask that a segment sets, and the row in which its kernel leaves the number of lanes.</summary>
internal sealed record CountedMask(LaneMask Mask, Row Count);

/// <summary>Runs a segment by its generated kernel. Until that is compiled, it runs one operation at a time over rows.</summary>
/// <param name="segment">The operations.</param>
/// <param name="target">What the kernel is generated for.</param>
/// <param name="byRows">The same operations as steps of their own.</param>
/// <param name="varying">The block's first varying row.</param>
/// <param name="uniform">Its first uniform row.</param>
/// <param name="region">The region that the segment is in.</param>
internal sealed unsafe class FusedStep(
    IReadOnlyList<Operation> segment, KernelTarget target, RowKernel byRows, Row varying, Row uniform, LaneRegion region) : RowKernel
{
    /// <summary>Starting an operation takes about as long as an addition in this many lanes.</summary>
    private const int OverheadLanes = 64;

    /// <summary>Work is passed on in amounts of about 50 microseconds, since threads share the total.</summary>
    private const long WorkInReport = 1_000_000;

    private readonly int cost = segment.Sum(operation => operation.Cost);
    private SharedKernel? shared;
    private Kernel? kernel;
    private long work;

    public CountedMask[] Masks { get; init; } = [];

    public void CompileNow() => kernel = KernelEmitter.Compile(segment, target);

    [MethodImpl(Jit.Hot)]
    public override void Run(int lanes)
    {
        if (kernel is null)
        {
            RunByRows(lanes);
            return;
        }

        var failedFrom = kernel(varying.Data, uniform.Data, lanes);
        if (failedFrom >= 0)
        {
            Fail((int)failedFrom);
        }

        foreach (var counted in Masks)
        {
            counted.Mask.Count = *(int*)counted.Count.Data;
        }
    }

    private void RunByRows(int lanes)
    {
        byRows.Run(lanes);
        if ((work += (lanes + OverheadLanes) * cost) > WorkInReport)
        {
            shared ??= SharedKernel.For(segment, target);
            shared.AddWork(work, segment, target);
            (kernel, work) = (shared.Code, 0);
        }
    }

    private void Fail(int firstLane)
    {
        var failed = new ReadOnlySpan<long>(uniform.Data, TermSchedule.MostInterleaved * Lanes.Group);
        throw new LaneFaultException(region.LaneAtStart(firstLane + failed.IndexOf(-1)));
    }
}
