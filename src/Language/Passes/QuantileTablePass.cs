using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Passes;

/// <summary>
/// Reads slow quantiles from tables wherever all samples search the same law: with arrays of arguments, with arguments that a loop picks,
/// and where only a location, a scale or the bounds are random. It leaves the search where there would be too many tables to keep.
/// </summary>
internal sealed class QuantileTablePass : ModelPass
{
    private readonly QuantileTables tables;
    private readonly HashSet<Variable> setOnce;

    /// <summary>The loops around the statement at hand.</summary>
    private readonly List<Labelled> loops = [];

    /// <summary>The loops with whose steps a variable changes. One that is not here may change with any.</summary>
    private readonly Dictionary<Variable, Labelled[]> changesWith = [];

    private double room = QuantileTables.Capacity;

    public QuantileTablePass(Model source, QuantileTables tables)
        : base(source)
    {
        this.tables = tables;
        var writes = Statement.Flatten(source.Body).OfType<Write>().CountBy(write => write.Target);
        setOnce = [.. writes.Where(count => count.Value == 1).Select(count => count.Key)];
        Model = source.WithBody(RewriteBlock(source.Body), source.SideResults);
    }

    protected override Statement[] Rewrite(Statement statement)
    {
        if (statement is Write write && setOnce.Contains(write.Target))
        {
            changesWith[write.Target] = LoopsBehind(write.Expressions);
        }

        return statement switch
        {
            Assign assign and not Weigh => [assign with { Value = Rewrite(assign.Value) }],
            Scatter scatter => [scatter with { Value = Rewrite(scatter.Value) }],
            If branch => base.Rewrite(branch with { Condition = Rewrite(branch.Condition) }),
            For or While => RewriteLoop((Labelled)statement),
            _ => base.Rewrite(statement),
        };
    }

    private static double StepsOf(Labelled loop) =>
        loop is For { First: Constant { Number: { } first }, Last: Constant { Number: { } last } }
            ? Math.Max(last - first + 1, 1)
            : double.PositiveInfinity;

    private Statement[] RewriteLoop(Labelled loop)
    {
        loops.Add(loop);
        if (loop is For counted)
        {
            changesWith[counted.Counter] = [loop];
        }

        var rewritten = base.Rewrite(loop);
        loops.RemoveAt(loops.Count - 1);
        return rewritten;
    }

    private Expression Rewrite(Expression expression)
    {
        if (expression is not Map map)
        {
            return expression;
        }

        var operands = Array.ConvertAll(map.Operands, Rewrite);
        var function = map.Function is SearchedQuantile quantile && TakeRoomFor(map) ? tables.Tabulate(quantile) : map.Function;
        var isSame = function == map.Function && operands.SequenceEqual(map.Operands);
        return isSame ? map : new Map(map.Shape, function, operands) { Span = map.Span };
    }

    private bool TakeRoomFor(Map search)
    {
        var arguments = search.Operands[1..];
        if (!Source.Variation.Varies(search.Operands[0]) || arguments.Any(Source.Variation.Varies))
        {
            return false;
        }

        var laws = CountLaws(arguments);
        var fits = laws <= room;
        room -= fits ? laws : 0;
        return fits;
    }

    /// <summary>At most how many different sets of values the arguments take.</summary>
    private double CountLaws(Expression[] arguments)
    {
        var elements = arguments.Max(argument => argument.Shape.Size);
        if (!arguments.All(argument => argument is Constant))
        {
            return LoopsBehind(arguments).Aggregate((double)elements, (count, loop) => count * StepsOf(loop));
        }

        var columns = Array.ConvertAll(arguments, argument => ((Constant)argument).Value.Elements);
        static double At(double[] column, int element) => column.ElementAtOrDefault(Math.Min(element, column.Length - 1));
        return Enumerable.Range(0, elements)
            .DistinctBy(e => (At(columns[0], e), At(columns[columns.Length / 2], e), At(columns[^1], e)))
            .Take((int)room + 1)
            .Count();
    }

    private Labelled[] LoopsBehind(IEnumerable<Expression> expressions) =>
    [
        .. expressions.SelectMany(expression => expression.Variables())
            .SelectMany(variable => changesWith.GetValueOrDefault(variable) ?? [.. loops])
            .Distinct<Labelled>(ReferenceEqualityComparer.Instance),
    ];
}
