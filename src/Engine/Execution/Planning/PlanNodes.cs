using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics.Arrays;

namespace Ulam.Engine.Execution.Planning;

/// <summary>A part of a plan. The values that one reads are constants, or loads that belong to no run.</summary>
internal abstract class PlanNode
{
    public virtual PlanNode[][] Blocks => [];

    /// <summary>The slots that it needs whole, whatever its blocks do.</summary>
    public virtual Slot?[] Slots => [];

    public virtual Operation[] Values => [];

    /// <summary>The nodes and all those inside them.</summary>
    public static List<PlanNode> Flatten(PlanNode[] nodes)
    {
        List<PlanNode> all = [.. nodes];
        for (var i = 0; i < all.Count; i++)
        {
            Array.ForEach(all[i].Blocks, all.AddRange);
        }

        return all;
    }
}

/// <summary>Operations in program order, with no jump among them.</summary>
internal sealed class StraightRun(List<Operation> operations) : PlanNode
{
    /// <summary>Empty once the run has been scheduled, which frees those that are not live.</summary>
    public List<Operation> Operations { get; set; } = operations;

    /// <summary>The live operations in the order in which they run. A segment is one that cannot be fused, or several that can.</summary>
    public List<List<Operation>> Segments { get; set; } = [];
}

/// <summary>A block of the model, under its own mask or, without one, under that of the region around it.</summary>
internal class RegionNode(Region region, Slot? mask, PlanNode[] body) : PlanNode
{
    public Region Region => region;

    /// <summary>It has been set when the region starts.</summary>
    public Slot? Mask => mask;

    public PlanNode[] Body => body;

    public override PlanNode[][] Blocks => [body];

    public override Slot?[] Slots => [mask];
}

/// <summary>Goes round until no lane is left in its mask, which the test narrows before each step.</summary>
internal sealed class LoopNode(Region region, Slot mask, SourceSpan head, PlanNode[] test, PlanNode[] body) : RegionNode(region, mask, body)
{
    public SourceSpan Head => head;

    public PlanNode[] Test => test;

    /// <summary>Null for a "while".</summary>
    public LoopCounter? Counter { get; init; }

    public override PlanNode[][] Blocks => [test, Body];

    public override Slot?[] Slots => [Mask, Counter?.Slot];

    public override Operation[] Values => Counter is null ? [] : [Counter.First, .. Counter.Last is { } last ? [last] : base.Values];
}

/// <summary>A uniform number that is set to first + 0, first + 1, ... before each test.</summary>
/// <param name="Slot">Holds it.</param>
/// <param name="First">A uniform value.</param>
/// <param name="Last">If given, a lane passes the test while the counter is at most this. A uniform one takes the test's place.</param>
internal sealed record LoopCounter(Slot Slot, Operation First, Operation? Last);

/// <summary>A branch that all active lanes take together.</summary>
internal sealed class UniformBranchNode(Operation condition, PlanNode[] then, PlanNode[] otherwise) : PlanNode
{
    public override PlanNode[][] Blocks => [then, otherwise];

    public override Operation[] Values => [condition];
}

/// <summary>Takes the active lanes out of the masks of the regions that they leave, and ends their part in the present one.</summary>
internal sealed class ExitNode(Slot[] outerMasks) : PlanNode
{
    public Slot[] OuterMasks => outerMasks;
}

/// <summary>Runs its body once for each element of some long arrays, with the element's position in a uniform slot.</summary>
internal sealed class ElementLoopNode(int length, Slot position, PlanNode[] body) : PlanNode
{
    public int Length => length;

    public Slot Position => position;

    public override PlanNode[][] Blocks => [body];

    public override Slot?[] Slots => [position];
}

/// <summary>A whole-array function that runs by its own loops.</summary>
internal sealed class ArrayNode(ArrayFunction function, ArrayNodeArgument[] arguments, Slot result) : PlanNode
{
    public ArrayFunction Function => function;

    public ArrayNodeArgument[] Arguments => arguments;

    public Slot Result => result;

    /// <summary>Its time for one lane, in additions over rows.</summary>
    public double Cost => result.Varies ? function.Cost(arguments[0].Source.Shape, arguments[^1].Source.Shape) : 0;

    public override Slot?[] Slots => [.. arguments.Select(argument => argument.Source), result];

    public override Operation[] Values => [.. arguments.SelectMany(argument => argument.Window)];
}

/// <param name="Source">The array.</param>
/// <param name="Window">Empty for all of it; otherwise the first position, the rows and the columns of the part that counts.</param>
internal sealed record ArrayNodeArgument(Slot Source, Operation[] Window);
