using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution.Planning;

/// <summary>
/// A model as operations on numbered rows, with a sample in each lane. It has no memory of its own and does not depend on the number
/// of lanes, so all threads share it.
/// </summary>
internal sealed class BlockPlan
{
    private readonly Dictionary<Variable, Slot> results;

    public BlockPlan(Statement[] body, Variation variation)
    {
        var writer = new PlanWriter(variation);
        (Body, Samples, Root) = (new ControlPlanner(body, variation, writer).Nodes, writer.Samples, variation.Root);
        results = variation.Results.ToDictionary(variable => variable, writer.SlotOf);
        SampleNumber = variation.Given is { } given ? writer.SlotOf(given) : null;

        var nodes = PlanNode.Flatten(Body);
        var liveness = new Liveness(nodes, [Samples, SampleNumber ?? Samples, .. results.Values]);
        var rows = new RowAllotter();
        (Slots, Constants) = (liveness.Slots, liveness.Constants);
        liveness.Slots.ForEach(rows.Allot);
        liveness.Constants.ForEach(rows.AllotConstant);
        foreach (var node in nodes)
        {
            Array.ForEach(node.Values, RowAllotter.ReadInPlace);
            if (node is StraightRun run)
            {
                run.Segments = Scheduler.Schedule(run.Operations);
                rows.Allot(run);
                run.Operations = [];
                OperationCount += run.Segments.Sum(segment => segment.Count);
            }
        }

        (VaryingRows, UniformRows, ScratchLength) = (rows.VaryingRows, rows.UniformRows, variation.ScratchLength);
    }

    public PlanNode[] Body { get; }

    public Region Root { get; }

    /// <summary>The mask of the lanes that hold a sample.</summary>
    public Slot Samples { get; }

    /// <summary>Null unless the model reads each sample's number.</summary>
    public Slot? SampleNumber { get; }

    public IReadOnlyList<Slot> Slots { get; }

    public IReadOnlyList<Operation> Constants { get; }

    public int VaryingRows { get; }

    public int UniformRows { get; }

    /// <summary>The most working space that a whole-array function needs for one sample.</summary>
    public long ScratchLength { get; }

    public int OperationCount { get; }

    /// <summary>Only the model's results are sure to be in memory when a block ends.</summary>
    public Slot SlotOf(Variable result) => results[result];
}
