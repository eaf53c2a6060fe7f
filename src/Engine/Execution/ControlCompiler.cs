using Ulam.Engine.Execution.Steps;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Compiles branches, loops and exits into operations on masks.</summary>
internal sealed class ControlCompiler<V>(
    BlockStorage storage, StepWriter writer, RowCompiler<V> rows, DataCompiler<V> data, Variation variation, StepCounter counter)
    where V : struct, ILanes<V>
{
    public RowKernel Compile(Statement[] statements) => writer.Collect(() => Array.ForEach(statements, Compile));

    private void Compile(Statement statement)
    {
        var masksTaken = storage.Masks.Taken;
        switch (statement)
        {
            case If branch when branch.Blocks.All(block => block.Length == 0 || !variation.RegionOf(block).IsDivergent):
                CompileUniform(branch);
                break;
            case If branch:
                CompileDivergent(branch);
                break;
            case Scope scope:
                var region = Enter(scope.Label, null);
                writer.Within(region, () => writer.Write(Compile(scope.Body)));
                break;
            case While loop:
                CompileLoop(loop.Label, loop.Head, loop.Body, (_, mask) =>
                {
                    Array.ForEach(loop.Prelude, Compile);
                    Narrow(loop.Condition, mask, mask);
                });
                break;
            case For loop:
                CompileLoop(loop.Label, loop.Head, loop.Body, (stepNumber, mask) => CompileHead(loop, stepNumber, mask));
                break;
            case Exit exit:
                CompileExit(exit);
                break;
            default:
                data.Compile(statement);
                break;
        }

        storage.Masks.Taken = masksTaken;
    }

    private void CompileUniform(If branch)
    {
        RowKernel Side(Statement[] block)
        {
            RowKernel side = new KernelSequence([]);
            if (block.Length > 0)
            {
                writer.Within(new LaneRegion(variation.RegionOf(block), writer.Current, writer.Current.Mask), () => side = Compile(block));
            }

            return side;
        }

        RowKernel then = Side(branch.Then), otherwise = Side(branch.Else);
        rows.Releasing(() => writer.Write(new UniformBranch(rows.Evaluate(branch.Condition), then, otherwise)));
    }

    private void CompileDivergent(If branch)
    {
        // Both masks are set first, since the first branch may change what the condition reads.
        var parent = writer.Current;
        LaneMask taken = new(storage.Masks.Take()), others = new(storage.Masks.Take());
        Narrow(branch.Condition, parent.Mask, taken);
        if (branch.Else.Length > 0)
        {
            writer.Write(new MaskCopy<V>(parent.Mask, others, without: taken), 1);
        }

        foreach (var (block, mask) in branch.Blocks.Zip([taken, others]).Where(side => side.First.Length > 0))
        {
            var region = new LaneRegion(variation.RegionOf(block), parent, mask);
            writer.Within(region, () => writer.Write(new MaskedBody<V>(region, Compile(block))));
        }
    }

    private LaneRegion Enter(Label label, SourceSpan? head)
    {
        var mask = new LaneMask(storage.Masks.Take());
        writer.Write(new MaskCopy<V>(writer.Current.Mask, mask), 1);
        return new LaneRegion(variation.RegionOf(label), writer.Current, mask) { Head = head };
    }

    private void CompileLoop(Label label, SourceSpan head, Statement[] body, Action<Row, LaneMask> compileHead)
    {
        var region = Enter(label, head);
        var stepNumber = storage.Arena.NewUniformRow();
        writer.Within(region, () =>
        {
            if (counter.LaneSteps is { } steps)
            {
                writer.Use(steps, homeDepth: 0);
            }

            writer.Write(
                new Loop<V>(region, stepNumber, writer.Collect(() => compileHead(stepNumber, region.Mask)), Compile(body), counter));
        });
    }

    private void CompileHead(For loop, Row stepNumber, LaneMask mask)
    {
        var value = rows.Apply(Arithmetic.Add, [rows.Evaluate(loop.First), stepNumber], storage.RowOf(loop.Counter));
        var last = rows.Evaluate(loop.Last);
        var test = new Narrow<V, IsAtMost>(value, last, mask, mask);
        writer.Write(value.IsUniform && !last.IsUniform ? new CountedHead<V>(writer.Current, value, last, test) : test, 1);

        // Lanes are packed between the head and the body, when the counter is already set.
        if (!value.IsUniform)
        {
            writer.Use(value, writer.Current.Region.Depth - 1);
        }
    }

    private void CompileExit(Exit exit)
    {
        var (active, target) = (writer.Current.Mask, variation.RegionOf(exit.Label));
        var left = writer.Current.Outwards().TakeWhile(region => region.Region.Depth >= target.Depth);
        foreach (var owner in left.Where(region => region.Mask != active && region.Mask != region.Parent?.Mask))
        {
            writer.Use(owner.Mask.Row, owner.Region.Depth);
            writer.Write(new MaskCopy<V>(owner.Mask, owner.Mask, without: active), 1);
        }

        writer.Write(new Leave(active));
    }

    /// <summary>A comparison goes straight into the mask.</summary>
    private void Narrow(Expression condition, LaneMask source, LaneMask target) => rows.Releasing(() => writer.Write(
        condition switch
        {
            Map { Operands: [var a, var b] } map when map.Function == Logic.Less =>
                new Narrow<V, IsLess>(rows.Evaluate(a), rows.Evaluate(b), source, target),
            Map { Operands: [var a, var b] } map when map.Function == Logic.LessOrEqual =>
                new Narrow<V, IsAtMost>(rows.Evaluate(a), rows.Evaluate(b), source, target),
            _ => new Narrow<V, Differs>(rows.Evaluate(condition), storage.RowOf(0), source, target),
        },
        1));
}
