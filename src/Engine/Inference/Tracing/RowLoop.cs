using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>
/// A long loop whose steps pass nothing on, and only compute, check and weigh numbers. It need not be written out: its body is traced
/// once for all steps that take the same branches, with a counter that holds them all.
/// </summary>
internal sealed class RowLoop(For loop, GraphBuilder graph, VariableTable variables, ExpressionTracer expressions)
{
    /// <summary>A shorter loop is cheap to write out.</summary>
    public const int LeastSteps = 5000;

    private const int MostGroups = 32;

    private readonly Statement[] statements = [.. Statement.Flatten(loop.Body)];
    private readonly HashSet<Variable> random = [];
    private bool branchesAtRandom;

    private IEnumerable<Variable> Assigned =>
        statements.OfType<Assign>().Where(assign => assign is not Weigh).Select(assign => assign.Target);

    /// <summary>The counter's values, in groups that take the same branches; null if the loop must be written out.</summary>
    public List<double[]>? Group(double first, int steps)
    {
        if (!statements.All(IsOnNumbers) || Assigned.Any(variables.Holds))
        {
            return null;
        }

        List<double[]> groups = [];
        Stack<double[]> pending = new([[.. Enumerable.Range(0, steps).Select(step => first + step)]]);
        while (!branchesAtRandom && groups.Count + pending.Count <= MostGroups && pending.TryPop(out var counters))
        {
            random.Clear();
            if (statements.Any(statement => statement is If) && Split(counters) is { } condition)
            {
                pending.Push([.. counters.Where((_, i) => condition.NumberAt(i) == 0)]);
                pending.Push([.. counters.Where((_, i) => condition.NumberAt(i) != 0)]);
            }
            else
            {
                groups.Add(counters);
            }
        }

        Forget();
        return branchesAtRandom || pending.Count > 0 ? null : groups;
    }

    /// <summary>Its variables hold one number for each step, and do not outlive it.</summary>
    public void Forget()
    {
        foreach (var variable in Assigned)
        {
            variables.Forget(variable);
        }
    }

    private static bool IsOnNumbers(Statement statement) =>
        statement is Assign { Target.Shape.IsScalar: true } or Require { Subject.Shape.IsScalar: true } or If;

    /// <summary>Null unless it follows from the data alone.</summary>
    private Value? Fixed(Expression expression) =>
        expression.Variables().All(read => !random.Contains(read) && variables.Whole(read).IsConstant)
            && expressions.Trace(expression) is { IsConstant: true } value
            ? value
            : null;

    private Value? Split(double[] counters)
    {
        variables.Set(loop.Counter, 1, graph.Constant(counters));
        return FirstMixedCondition(loop.Body);
    }

    /// <summary>Computes what follows from the data alone, up to a branch that some steps take and others do not.</summary>
    private Value? FirstMixedCondition(Statement[] block)
    {
        foreach (var statement in block.TakeWhile(_ => !branchesAtRandom))
        {
            switch (statement)
            {
                case Assign assign when assign is not Weigh && Fixed(assign.Value) is { } value:
                    variables.Set(assign.Target, 1, value);
                    break;
                case Assign assign:
                    random.Add(assign.Target);
                    break;
                case If branch when Fixed(branch.Condition) is { } condition:
                    var truth = graph.Map(Logic.NotEqual, condition, 0);
                    if (truth.Number is not { } holds)
                    {
                        return truth;
                    }

                    if (FirstMixedCondition(holds != 0 ? branch.Then : branch.Else) is { } mixed)
                    {
                        return mixed;
                    }

                    break;
                case If:
                    branchesAtRandom = true;
                    break;
            }
        }

        return null;
    }
}
