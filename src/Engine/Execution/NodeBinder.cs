using Ulam.Engine.Execution.Kernels;
using Ulam.Engine.Execution.Planning;
using Ulam.Engine.Execution.Steps;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Turns a plan's nodes into steps that work on one thread's memory.</summary>
internal sealed class NodeBinder<V>(BlockMemory memory, PackingLedger ledger, StepCounter steps, BlockRun run, Fusion fusion)
    where V : struct, ILanes<V>
{
    private static readonly RowKernel Nothing = new KernelSequence([]);

    private readonly OperationBinder<V> operations = new(memory, ledger, run, fusion);

    public RowKernel Bind(PlanNode[] block)
    {
        List<RowKernel> bound = [];
        foreach (var node in block)
        {
            bound.AddRange(node is StraightRun straight ? straight.Segments.ConvertAll(operations.Bind) : [Bind(node)]);
        }

        bound.RemoveAll(step => step == Nothing);
        return bound switch
        {
            [] => Nothing,
            [var only] => only,
            _ => new StepSequence([.. bound], ledger.Current.Mask),
        };
    }

    private RowKernel Bind(PlanNode node) => node switch
    {
        LoopNode loop when steps.LaneSteps is null && Tiling.Of(loop, memory.Arena.LaneCount) is { } tiling => Bind(loop, tiling),
        LoopNode loop => Bind(loop),
        RegionNode region => Bind(region),
        UniformBranchNode branch => new UniformBranch(operations.RowOf(branch.Values[0]), Bind(branch.Blocks[0]), Bind(branch.Blocks[1])),
        ExitNode exit => Bind(exit),
        ElementLoopNode elements => Bind(elements),
        _ => operations.Bind((ArrayNode)node),
    };

    private RowKernel Bind(RegionNode node)
    {
        var region = new LaneRegion(node.Region, ledger.Current, node.Mask is null ? ledger.Current.Mask : memory.MaskOf(node.Mask));
        return ledger.Within(region, () => node.Mask is null ? Bind(node.Body) : new MaskedBody<V>(region, Bind(node.Body)));
    }

    private RowKernel Bind(LoopNode loop)
    {
        var region = new LaneRegion(loop.Region, ledger.Current, memory.MaskOf(loop.Mask!)) { Head = loop.Head };
        var counter = loop.Counter is null ? memory.Arena.NewUniformRow() : memory.RowOf(loop.Counter.Slot);
        var first = loop.Counter is null ? memory.Arena.NewUniformRow() : operations.RowOf(loop.Counter.First);
        var last = loop.Counter?.Last is { } end ? operations.RowOf(end) : memory.Arena.NewUniformRow(double.PositiveInfinity);
        return ledger.Within(region, () =>
        {
            if (steps.LaneSteps is { } laneSteps)
            {
                ledger.Use(laneSteps, homeDepth: 0);
            }

            var test = Bind(loop.Test);
            if (!last.IsUniform)
            {
                (test, last) = (new CountedHead<V>(region, counter, last, test), memory.Arena.NewUniformRow(double.PositiveInfinity));
            }

            return new Loop<V>(region, counter, first, last, test == Nothing ? null : test, Bind(loop.Body), steps);
        });
    }

    private TiledLoop<V> Bind(LoopNode loop, Tiling tiling)
    {
        var tile = memory.TileOf(tiling.LaneCount);
        TileCopy Copy(Slot slot) => new(memory.ArrayOf(slot), tile.ArrayOf(slot));
        TileCopy[] Copies(HashSet<Slot> slots) => [.. slots.Where(slot => slot.Table is null && !slot.IsMask).Select(Copy)];

        foreach (var slot in tiling.Footprint.Used)
        {
            ledger.Use(slot);
        }

        ledger.SpendOnLoop(tiling.Footprint.Cost);
        var mask = tile.MaskOf(loop.Mask!);
        var tileLedger = new PackingLedger(tile, streams: null, new LaneRegion(loop.Region.Parent!, null, mask));
        var inTile = new NodeBinder<V>(tile, tileLedger, steps, run, fusion).Bind(loop);
        return new TiledLoop<V>(ledger.Current, mask, tiling.LaneCount, inTile, steps)
        {
            Used = Copies(tiling.Footprint.Used),
            Written = Copies(tiling.Footprint.Written),
        };
    }

    private KernelSequence Bind(ExitNode exit)
    {
        var active = ledger.Current.Mask;
        var removals = exit.OuterMasks.Select(memory.MaskOf).Select(outer =>
        {
            ledger.Use(outer.Row, ledger.Current.Outwards().Last(region => region.Mask == outer).Region.Depth);
            return new MaskRemoval<V>(active, outer);
        });
        return new KernelSequence([.. removals, new Leave(active)]);
    }

    private RowKernel Bind(ElementLoopNode elements)
    {
        ledger.Repeats = elements.Length;
        var body = Bind(elements.Blocks[0]);
        ledger.Repeats = 1;
        return body == Nothing ? body : new ElementLoop<V>(elements.Length, memory.RowOf(elements.Position), body, run);
    }
}
