using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Rewriting;

/// <summary>Reads a randomly chosen row of a shared matrix, or window of a series, in one piece and not element by element.</summary>
internal sealed class RowReads(Variation variation, Variable.Allocator variables) : Rewriter
{
    private const int ShortestRow = 3;

    /// <summary>A longer one is not worth storing: its elements are used as they are read.</summary>
    private const int LongestRow = 256;

    /// <summary>The same array if there is no such read.</summary>
    public Statement[] Apply(Statement[] body) => RewriteBlock(body);

    protected override Statement[] Rewrite(Statement statement)
    {
        if (statement is not Assign assign)
        {
            return base.Rewrite(statement);
        }

        List<Statement> reads = [];
        var value = TakeOutRows(assign.Value, assign.Target, reads);
        return reads.Count == 0 ? [assign] : [.. reads, assign with { Value = value }];
    }

    private static bool AreConsecutive(double[] steps) =>
        steps.Length is >= ShortestRow and <= LongestRow && double.IsInteger(steps[0])
        && steps.Index().All(step => step.Item == steps[0] + step.Index);

    private Expression TakeOutRows(Expression expression, Variable target, List<Statement> reads)
    {
        if (expression is Map map)
        {
            var operands = Array.ConvertAll(map.Operands, operand => TakeOutRows(operand, target, reads));
            return operands.SequenceEqual(map.Operands) ? map : new Map(map.Shape, map.Function, operands);
        }

        if (expression is not Gather { Positions: Map { Operands: [{ Shape.IsScalar: true } offset, Constant steps] } sum } gather
            || sum.Function != Arithmetic.Add
            || !AreConsecutive(steps.Value.Elements)
            || gather.Shape.Size > gather.Source.Shape.Size
            || !variation.Varies(offset)
            || variation.Varies(gather.Source))
        {
            return expression;
        }

        Variable first = variables.New(Shape.Scalar, target.Origin), row = variables.New(gather.Shape, target.Origin);
        reads.Add(new Assign(first, ModelWriter.Apply(Arithmetic.Add, offset, new Constant(steps.Value.Elements[0]))));
        reads.Add(new Compute(row, new ConsecutiveElements(gather.Shape.Size), [new(gather.Source), new(new Read(first))]));
        return new Read(row);
    }
}
