using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Engine.Execution.Planning;

/// <summary>Turns the statements that set or check values into operations.</summary>
internal sealed class DataPlanner(PlanWriter writer)
{
    /// <summary>The sums of a small matrix product that advance together. None waits for another, and all fit the registers.</summary>
    private const int SumsAtOnce = 12;

    private RunBuilder Run => writer.Run;

    private Operation One => Run.Constant(1);

    /// <summary>The value of an expression that is one number.</summary>
    public Operation Evaluate(Expression expression) => Evaluate(expression, One);

    /// <summary>Writes out a statement for each of its elements.</summary>
    public void Unroll(Statement statement, int length)
    {
        if (statement is not Compute compute)
        {
            for (var position = 1; position <= length; position++)
            {
                PlanElement(statement, Run.Constant(position));
            }
        }
        else if (Fold.Of(compute) is { } fold)
        {
            var state = Array.ConvertAll(fold.Start, Run.Constant);
            for (var position = 1; position <= length; position++)
            {
                state = Advance(compute, fold, state, Run.Constant(position));
            }

            // Whoever asks for the place of the least element usually reads that element next.
            if (Finish(compute, fold, state, length) is { } place && fold.ElementFound is { } found)
            {
                Run.Remember(writer.SlotOf(compute.Arguments[0].Source), place, found(Run, state));
            }
        }
        else
        {
            UnrollProduct(compute);
        }
    }

    public void PlanLoop(ElementGroup group)
    {
        // Alone, a reduction is faster by its own loop, which keeps its state in a register.
        if (group.Statements is [Compute only])
        {
            PlanWhole(only);
            return;
        }

        var states = group.Statements.OfType<Compute>().ToDictionary(compute => compute.Target, StartFold);
        var position = writer.NewSlot(varies: false);
        var body = writer.Collect(() => group.Statements.ForEach(statement =>
        {
            if (statement is not Compute compute)
            {
                PlanElement(statement, Run.Load(position));
                return;
            }

            var slots = states[compute.Target];
            var next = Advance(compute, Fold.Of(compute)!, Array.ConvertAll(slots, Run.Load), Run.Load(position));
            for (var i = 0; i < slots.Length; i++)
            {
                Run.Store(slots[i], next[i]);
            }
        }));
        writer.Add(new ElementLoopNode(group.Length, position, body));
        foreach (var compute in group.Statements.OfType<Compute>())
        {
            Finish(compute, Fold.Of(compute)!, Array.ConvertAll(states[compute.Target], Run.Load), group.Length);
        }
    }

    /// <summary>Leaves a whole-array function to its own loops.</summary>
    public void PlanWhole(Compute compute)
    {
        var arguments = Array.ConvertAll(compute.Arguments, argument => new ArrayNodeArgument(
            writer.SlotOf(argument.Source),
            argument.Window is var (first, rows, columns) ? Array.ConvertAll([first, rows, columns], writer.InMemory) : []));
        Slot a = arguments[0].Source, b = arguments[^1].Source;
        var function = compute.Function is MatrixProduct ? MatrixProduct.For(a.Shape, b.Shape, a.Known, b.Known) : compute.Function;
        writer.Add(new ArrayNode(function, arguments, writer.SlotOf(compute.Target)));
    }

    private Operation Evaluate(Expression expression, Operation position) => expression switch
    {
        Constant { Number: { } number } => Run.Constant(number),
        Map map => Run.Apply(map.Function, Array.ConvertAll(map.Operands, operand => Evaluate(operand, position))),
        Gather gather => writer.Read(writer.SlotOf(gather.Source), Evaluate(gather.Positions, position)),
        _ => writer.Read(writer.SlotOf(expression), expression.Shape.IsScalar ? One : position),
    };

    private void PlanElement(Statement statement, Operation position)
    {
        switch (statement)
        {
            case Draw draw:
                var arguments = Array.ConvertAll(draw.Arguments, argument => Evaluate(argument, position));
                Set(draw.Target, position, Sample(draw.Sampler, arguments));
                break;
            case Assign assign:
                Set(assign.Target, position, Evaluate(assign.Value, position));
                break;
            case Scatter scatter:
                Set(scatter.Target, Evaluate(scatter.Positions, position), Evaluate(scatter.Value, position));
                break;
            case Require require:
                Run.Check(Evaluate(require.Subject, position), require.Domain, writer.Active);
                break;
        }
    }

    private void Set(Variable target, Operation position, Operation value) => writer.Write(writer.SlotOf(target), position, value);

    private Operation Sample(Sampler sampler, Operation[] arguments) => sampler is InversionSampler inversion
        ? inversion.Stages.Aggregate(
            Run.NextUniform(), (value, stage) => Run.Apply(stage.Function, [value, .. stage.Arguments.Select(place => arguments[place])]))
        : Run.Sample(sampler, arguments);

    private Slot[] StartFold(Compute compute) => Array.ConvertAll(Fold.Of(compute)!.Start, start =>
    {
        var slot = writer.NewSlot(varies: true);
        Run.Store(slot, Run.Constant(start));
        return slot;
    });

    private Operation[] Advance(Compute compute, Fold fold, Operation[] state, Operation position)
    {
        Operation first = Evaluate(compute.Arguments[0].Source, position), last = Evaluate(compute.Arguments[^1].Source, position);
        state = fold.Step(Run, state, first, last, position);
        if (fold.Finish is null)
        {
            Set(compute.Target, position, state[0]);
        }

        return state;
    }

    /// <summary>Sets a reduction's result, and gives it. Null for a running total, whose elements are already set.</summary>
    private Operation? Finish(Compute compute, Fold fold, Operation[] state, int length)
    {
        var result = fold.Finish?.Invoke(Run, state, length);
        if (result is not null)
        {
            Set(compute.Target, One, result);
        }

        return result;
    }

    /// <summary>Each sum takes its terms in the order of <see cref="MatrixProduct"/>.</summary>
    private void UnrollProduct(Compute product)
    {
        var (a, b) = (product.Arguments[0].Source, product.Arguments[1].Source);
        var (inner, columns, size) = (b.Shape.Rows, b.Shape.Columns, product.Target.Shape.Size);
        for (var start = 0; start < size; start += SumsAtOnce)
        {
            var sums = Enumerable.Repeat(Run.Constant(0), Math.Min(SumsAtOnce, size - start)).ToArray();
            for (var k = 0; k < inner; k++)
            {
                for (var i = 0; i < sums.Length; i++)
                {
                    var (row, column) = Math.DivRem(start + i, columns);
                    var left = Evaluate(a, Run.Constant((row * inner) + k + 1));
                    var right = Evaluate(b, Run.Constant((k * columns) + column + 1));
                    sums[i] = Run.Apply(Arithmetic.FusedMultiplyAdd, left, right, sums[i]);
                }
            }

            for (var i = 0; i < sums.Length; i++)
            {
                Set(product.Target, Run.Constant(start + i + 1), sums[i]);
            }
        }
    }
}
