using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Planning;

/// <summary>Cuts a model into straight runs, and turns its branches, loops and exits into masks.</summary>
internal sealed class ControlPlanner
{
    /// <summary>Up to this cost in additions, doing both sides of a branch for all lanes beats ending the run for it.</summary>
    private const int MostPredicatedCost = 96;

    /// <summary>A run ends once it has this many operations, so that the work on one run stays small.</summary>
    private const int LongestRun = 2000;

    private readonly Variation variation;
    private readonly PlanWriter writer;
    private readonly DataPlanner data;
    private readonly StatementSizes sizes;
    private readonly HashSet<Label> exited;

    public ControlPlanner(Statement[] body, Variation variation, PlanWriter writer)
    {
        (this.variation, this.writer) = (variation, writer);
        (data, sizes) = (new DataPlanner(writer), new StatementSizes(variation, writer.Run));
        exited = [.. Statement.Flatten(body).OfType<Exit>().Select(exit => exit.Label)];
        Nodes = writer.Collect(() => PlanBlock(body, variation.Root));
    }

    public PlanNode[] Nodes { get; }

    private RunBuilder Run => writer.Run;

    /// <summary>The statements that can be reached and have an effect. Those of a scope that nothing leaves take its place.</summary>
    private IEnumerable<Statement> Effective(Statement[] block)
    {
        var opened = block.SelectMany(each => each is Scope scope && !exited.Contains(scope.Label) ? Effective(scope.Body) : [each]);
        foreach (var statement in opened)
        {
            if (statement is not Write write || write is Draw || variation.IsRead(write.Target))
            {
                yield return statement;
            }

            if (statement is Exit)
            {
                yield break;
            }
        }
    }

    private void PlanBlock(Statement[] block, Region region)
    {
        ElementGroup? group = null;
        foreach (var statement in Effective(block))
        {
            var longLength = sizes.IsUnrolled(statement) ? null : sizes.LengthOf(statement);
            if (group is not null && group.Length == longLength && group.TryAdd(statement))
            {
                continue;
            }

            if (group is not null && !CanGoBefore(group, statement, region))
            {
                data.PlanLoop(group);
                group = null;
            }

            if (longLength is { } length)
            {
                group = new ElementGroup(length);
                group.TryAdd(statement);
            }
            else
            {
                Plan(statement, region);
            }
        }

        if (group is not null)
        {
            data.PlanLoop(group);
        }
    }

    private bool CanGoBefore(ElementGroup group, Statement statement, Region region) =>
        statement is Assign or Require && IsStraight(statement, region) && group.IsIndependentOf(statement);

    private bool IsStraight(Statement statement, Region region) =>
        sizes.IsStraight(statement, region, writer.MaskedRegion, statement is If or Scope ? MostPredicatedCost : double.MaxValue);

    private void Plan(Statement statement, Region region)
    {
        var isStraight = statement is not Exit && IsStraight(statement, region);
        if (Run.Length > LongestRun || (Run.HasChangedMask && !isStraight))
        {
            writer.EndRun();
        }

        var masksTaken = writer.MasksTaken;
        switch (statement)
        {
            case var _ when isStraight:
                PlanInRun(statement);
                break;
            case If branch when branch.Blocks.All(block => block.Length == 0 || !variation.RegionOf(block).IsDivergent):
                PlanUniform(branch);
                break;
            case If branch:
                PlanDivergent(branch);
                break;
            case Scope scope:
                var (inner, mask) = Enter(scope.Label);
                writer.Add(new RegionNode(inner, mask, writer.CollectWithin(inner, mask, () => PlanBlock(scope.Body, inner))));
                break;
            case While loop:
                PlanLoop(loop);
                break;
            case For loop:
                PlanLoop(loop);
                break;
            case Exit exit:
                writer.Add(new ExitNode(writer.OuterMasksAsFarAs(variation.RegionOf(exit.Label))));
                break;
            case Compute compute when !sizes.IsUnrolled(compute):
                data.PlanWhole(compute);
                break;
            default:
                PlanInRun(statement);
                break;
        }

        writer.MasksTaken = masksTaken;
    }

    /// <summary>For a statement that does not end the run. Its branches are done for all lanes, each under a predicate.</summary>
    private void PlanInRun(Statement statement)
    {
        void PlanPredicated(Statement[] block, Region region, Operation predicate) =>
            writer.Predicated(region, predicate, () => Effective(block).ToList().ForEach(PlanInRun));

        switch (statement)
        {
            case If branch:
                foreach (var (block, lanes) in Sides(branch))
                {
                    PlanPredicated(block, variation.RegionOf(block), lanes);
                }

                break;
            case Scope scope:
                PlanPredicated(scope.Body, variation.RegionOf(scope.Label), writer.Active);
                break;
            case Exit exit:
                writer.LeaveInRun(variation.RegionOf(exit.Label));
                break;
            default:
                data.Unroll(statement, sizes.LengthOf(statement) ?? 0);
                break;
        }
    }

    /// <summary>The lanes of both sides are found first, since the first side may change what the condition reads.</summary>
    private List<Side> Sides(If branch)
    {
        var active = writer.Active;
        var taken = Run.Apply(Masks.Where, active, data.Evaluate(branch.Condition));
        List<Side> sides = [new(branch.Then, taken), new(branch.Else, Run.Apply(Masks.Without, active, taken))];
        return sides.FindAll(side => side.Block.Length > 0);
    }

    private void PlanUniform(If branch)
    {
        PlanNode[] PlanSide(Statement[] block) => block.Length == 0 ? [] : [PlanRegion(block, null)];

        var condition = writer.NewSlot(varies: false);
        Run.Store(condition, data.Evaluate(branch.Condition));
        writer.Add(new UniformBranchNode(PlanWriter.InMemory(condition), PlanSide(branch.Then), PlanSide(branch.Else)));
    }

    private void PlanDivergent(If branch)
    {
        var sides = Sides(branch);
        var masks = sides.ConvertAll(side => NewMask(side.Lanes));
        for (var i = 0; i < sides.Count; i++)
        {
            writer.Add(PlanRegion(sides[i].Block, masks[i]));
        }
    }

    private RegionNode PlanRegion(Statement[] block, Slot? mask)
    {
        var region = variation.RegionOf(block);
        return new RegionNode(region, mask, writer.CollectWithin(region, mask, () => PlanBlock(block, region)));
    }

    private Slot NewMask(Operation lanes)
    {
        var mask = writer.TakeMask();
        Run.Store(mask, lanes);
        return mask;
    }

    private (Region Region, Slot Mask) Enter(Label label) => (variation.RegionOf(label), NewMask(writer.Active));

    private void Narrow(Slot mask, Operation condition) => Run.Store(mask, Run.Apply(Masks.Where, Run.Load(mask), condition));

    private void PlanLoop(While loop)
    {
        var (region, mask) = Enter(loop.Label);
        var test = writer.CollectWithin(region, mask, () =>
        {
            PlanBlock(loop.Prelude, region);
            Narrow(mask, data.Evaluate(loop.Condition));
        });
        writer.Add(new LoopNode(region, mask, loop.Head, test, writer.CollectWithin(region, mask, () => PlanBlock(loop.Body, region))));
    }

    private void PlanLoop(For loop)
    {
        var (region, mask) = Enter(loop.Label);

        // Where lanes start at different numbers, the loop counts steps, and each lane adds its own start.
        var counter = writer.SlotOf(loop.Counter);
        var counted = counter.Varies
            ? new LoopCounter(writer.NewSlot(varies: false), Run.Constant(0), null)
            : new LoopCounter(counter, writer.InMemory(loop.First), writer.InMemory(loop.Last));
        Operation Counter() =>
            counter.Varies ? Run.Apply(Arithmetic.Add, data.Evaluate(loop.First), Run.Load(counted.Slot)) : Run.Load(counter);

        var test = counted.Last?.IsUniform == true
            ? []
            : writer.CollectWithin(region, mask, () => Narrow(mask, Run.Apply(Logic.LessOrEqual, Counter(), data.Evaluate(loop.Last))));
        var body = writer.CollectWithin(region, mask, () =>
        {
            Run.Store(counter, Counter());
            PlanBlock(loop.Body, region);
        });
        writer.Add(new LoopNode(region, mask, loop.Head, test, body) { Counter = counted });
    }

    private sealed record Side(Statement[] Block, Operation Lanes);
}
