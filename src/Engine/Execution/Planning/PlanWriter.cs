using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Planning;

/// <summary>Collects a plan's nodes, and knows the regions that are open, their active lanes and the slots of the variables.</summary>
internal sealed class PlanWriter
{
    /// <summary>Up to this length, comparing a lane's index with every position is faster than going through memory lane by lane.</summary>
    private const int LongestSelected = 8;

    private readonly Variation variation;
    private readonly Dictionary<Variable, Slot> variables = [];
    private readonly Dictionary<Constant, Slot> tables = [];
    private readonly List<Slot> masks = [];
    private readonly List<OpenRegion> open = [];
    private List<PlanNode> nodes = [];

    public PlanWriter(Variation variation)
    {
        this.variation = variation;
        Samples = TakeMask();
        open.Add(new OpenRegion(variation.Root) { Mask = Samples });
    }

    public RunBuilder Run { get; } = new();

    /// <summary>The mask of the lanes that hold a sample.</summary>
    public Slot Samples { get; }

    /// <summary>How many masks are in use. Lowering it gives the latest back.</summary>
    public int MasksTaken { get; set; }

    public int Depth => open[^1].Region.Depth;

    /// <summary>The mask of the lanes that the next statement is for.</summary>
    public Operation Active => LanesOf(open.FindLast(region => region.Mask is not null || region.Predicate is not null)!);

    /// <summary>The innermost region that has a mask in memory.</summary>
    public Region MaskedRegion => open.FindLast(region => region.Mask is not null)!.Region;

    public Slot SlotOf(Variable variable) =>
        variables.GetOrAdd(variable, _ => new Slot(variable.Shape, variation.Varies(variable), variation.HomeOf(variable).Depth));

    public Slot SlotOf(Expression simple) => simple is Read read
        ? SlotOf(read.Variable)
        : tables.GetOrAdd((Constant)simple, fixedArray => new Slot(simple.Shape, varies: false, 0) { Table = fixedArray.Value });

    /// <summary>For one number that the plan itself needs in the present region.</summary>
    public Slot NewSlot(bool varies) => new(Shape.Scalar, varies, Depth);

    public Slot TakeMask()
    {
        if (MasksTaken == masks.Count)
        {
            masks.Add(new Slot(Shape.Scalar, varies: true, int.MaxValue) { IsMask = true });
        }

        return masks[MasksTaken++];
    }

    /// <summary>A scalar constant or variable as a node reads it: from memory, when the node runs.</summary>
    public Operation InMemory(Expression simple) =>
        simple is Constant { Number: { } number } ? Run.Constant(number) : InMemory(SlotOf(simple));

    public static Operation InMemory(Slot slot) => new(OperationKind.Load) { Slot = slot, IsUniform = !slot.Varies };

    public void EndRun()
    {
        if (Run.Close() is { } run)
        {
            nodes.Add(run);
        }
    }

    public void Add(PlanNode node)
    {
        EndRun();
        nodes.Add(node);
    }

    /// <summary>What <paramref name="write"/> adds, as a block of its own that comes after all that was written before.</summary>
    public PlanNode[] Collect(Action write)
    {
        EndRun();
        var outer = nodes;
        nodes = [];
        write();
        EndRun();
        PlanNode[] block = [.. nodes];
        nodes = outer;
        return block;
    }

    /// <summary>Collects a block of a region that has its own mask, or with null that of the region around it.</summary>
    public PlanNode[] CollectWithin(Region region, Slot? mask, Action write)
    {
        open.Add(new OpenRegion(region) { Mask = mask });
        var block = Collect(write);
        open.RemoveAt(open.Count - 1);
        return block;
    }

    /// <summary>Writes a region into the open run, for all lanes; only those of the predicate keep what it sets.</summary>
    public void Predicated(Region region, Operation predicate, Action write)
    {
        open.Add(new OpenRegion(region) { Predicate = predicate });
        write();
        open.RemoveAt(open.Count - 1);
    }

    /// <summary>Takes the active lanes out of every region as far as the target, which must not lie past the masked one.</summary>
    public void LeaveInRun(Region target)
    {
        var leaving = Active;
        foreach (var region in open.Where(region => region.Region.Depth >= target.Depth))
        {
            if (region.Mask is { } mask)
            {
                Run.Store(mask, Run.Apply(Masks.Without, Run.Load(mask), leaving));
            }
            else if (region.Predicate is { } predicate)
            {
                region.Predicate = Run.Apply(Masks.Without, predicate, leaving);
            }
        }
    }

    /// <summary>The masks of the regions from the target inwards, but for the active one.</summary>
    public Slot[] OuterMasksAsFarAs(Region target) =>
        [.. open.Where(region => region.Region.Depth >= target.Depth).Select(region => region.Mask).OfType<Slot>().SkipLast(1)];

    /// <summary>An element's value, which need be right only in the active lanes.</summary>
    public Operation Read(Slot slot, Operation position)
    {
        if (Run.Recall(slot, position) is { } remembered)
        {
            return remembered;
        }

        if (IsSelected(slot, position))
        {
            return Positions(slot).Skip(1).Aggregate(
                Read(slot, Run.Constant(1)),
                (found, next) => Run.Apply(Logic.Choose, Run.Apply(Logic.Equal, position, next), Read(slot, next), found));
        }

        var value = Run.Read(slot, position);
        while (value.Function == Masks.Select && RunBuilder.IsWithin(Active, value.Operands[0]))
        {
            value = value.Operands[1];
        }

        return value;
    }

    /// <summary>Sets an element in the active lanes. The others keep theirs if they will read it later.</summary>
    public void Write(Slot slot, Operation position, Operation value)
    {
        var keepsIdleLanes = open.Exists(region => region.Region.Depth > slot.HomeDepth && region.Region.IsDivergent);
        if (IsSelected(slot, position))
        {
            // No element has position 0.
            position = keepsIdleLanes ? Run.Apply(Masks.Select, Active, position, Run.Constant(0)) : position;
            foreach (var each in Positions(slot))
            {
                Run.Write(slot, each, Run.Apply(Logic.Choose, Run.Apply(Logic.Equal, position, each), value, Run.Read(slot, each)));
            }

            return;
        }

        if (keepsIdleLanes)
        {
            var (active, old) = (Active, Run.Read(slot, position));
            old = old.Function == Masks.Select && old.Operands[0] == active ? old.Operands[2] : old;
            value = Run.Apply(Masks.Select, active, value, old);
        }

        Run.Write(slot, position, value);
    }

    private static bool IsSelected(Slot slot, Operation position) => slot.Varies && !position.IsUniform && slot.Length <= LongestSelected;

    private IEnumerable<Operation> Positions(Slot slot) => Enumerable.Range(1, slot.Length).Select(position => Run.Constant(position));

    private Operation LanesOf(OpenRegion region) => region.Predicate ?? Run.Load(region.Mask!);

    private sealed class OpenRegion(Region region)
    {
        public Region Region => region;

        public Slot? Mask { get; init; }

        /// <summary>The lanes of a region that is part of a straight run.</summary>
        public Operation? Predicate { get; set; }
    }
}
