using Ulam.Language.Evaluation;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Rewriting;

/// <summary>
/// Turns a costly function of a loop's counter alone, such as the discount 0.97^year, into a table that the interpreter fills. It is
/// then computed once for the job, and not once for each block.
/// </summary>
internal sealed class CounterTables : Rewriter
{
    private const int LongestTable = 4096;

    /// <summary>For all tables of a model, which bounds their memory and the time that filling them takes.</summary>
    private const int MostEntries = 16_384;

    /// <summary>A look-up costs about as many additions.</summary>
    private const int LeastCost = 16;

    private readonly Dictionary<Variable, CounterRange> counters = [];
    private int entries;

    public static Statement[] Apply(Statement[] body) => new CounterTables().RewriteBlock(body);

    protected override Statement[] Rewrite(Statement statement)
    {
        if (statement is For { First: Constant { Number: { } first }, Last: Constant { Number: { } last } } loop
            && double.IsInteger(first) && Math.Abs(first) < int.MaxValue && last - first is >= 0 and < LongestTable)
        {
            // The last entry may be one step past the end, where rounding decides whether the loop gets there.
            counters[loop.Counter] = new(first, (int)(last - first) + 2);
        }

        return counters.Count == 0 ? base.Rewrite(statement) : statement switch
        {
            Assign assign => [assign with { Value = Tabulate(assign.Value) }],
            Scatter scatter => [scatter with { Value = Tabulate(scatter.Value) }],
            If branch => base.Rewrite(branch with { Condition = Tabulate(branch.Condition) }),
            _ => base.Rewrite(statement),
        };
    }

    /// <summary>Infinite if it reads an array or calls a function with no vector form: its arguments may not always be valid.</summary>
    private static double CostOf(Expression expression) => expression switch
    {
        Map { Function.HasVectorForm: true } map => map.Function.Cost + map.Operands.Sum(CostOf),
        Map or Gather => double.PositiveInfinity,
        _ => 0,
    };

    private Expression Tabulate(Expression expression)
    {
        if (expression is not Map map)
        {
            return expression;
        }

        if (map.Shape.IsScalar && CostOf(map) is >= LeastCost and < double.PositiveInfinity
            && map.Variables().Distinct().ToArray() is [var counter] && counters.TryGetValue(counter, out var range)
            && entries + range.Steps <= MostEntries)
        {
            return LookUp(map, counter, range.First, range.Steps);
        }

        var operands = Array.ConvertAll(map.Operands, Tabulate);
        return operands.SequenceEqual(map.Operands) ? map : new Map(map.Shape, map.Function, operands);
    }

    private Gather LookUp(Map function, Variable counter, double first, int steps)
    {
        var (store, values) = (new VariableStore(), new double[steps]);
        for (var step = 0; step < steps; step++)
        {
            store.Set(counter, [first + step]);
            values[step] = store.Evaluate(function);
        }

        entries += steps;
        Expression position = new Read(counter);
        position = first == 1 ? position : ModelWriter.Apply(Arithmetic.Add, position, new Constant(1 - first));
        return new Gather(new Constant(Tensor.Vector(values)), position);
    }

    private sealed record CounterRange(double First, int Steps);
}
