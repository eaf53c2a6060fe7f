using Ulam.Language.Passes;
using Ulam.Language.Semantics;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>
/// What each variable, branch, loop and check of a body needs. It goes by variable, whatever the order of the statements, and runs
/// through conditions, bounds, indices and the arguments of draws.
/// </summary>
internal sealed class DataFlow
{
    private readonly Dictionary<object, List<object>> needs = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, List<object>> serves = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Label, Labelled> labelled = [];
    private readonly Statement[] body;

    public DataFlow(Statement[] body)
    {
        this.body = body;
        Visit(body, owner: null);
    }

    public List<PriorDraw> Draws { get; } = [];

    public List<Require> Checks { get; } = [];

    /// <summary>The variables that the statements read but do not set.</summary>
    public static Variable[] FreeVariables(Statement[] statements, params Expression?[] results)
    {
        var all = Statement.Flatten(statements).ToArray();
        var read = all.SelectMany(statement => statement.Expressions).Concat(results.OfType<Expression>());
        var set = all.Select(statement => (statement as Write)?.Target ?? (statement as For)?.Counter).OfType<Variable>();
        return [.. read.SelectMany(expression => expression.Variables()).Except(set)];
    }

    /// <summary>These, and all that they need.</summary>
    public HashSet<object> Upstream(IEnumerable<object> roots) => Reach(needs, roots);

    /// <summary>These, and all that need them.</summary>
    public HashSet<object> Downstream(IEnumerable<object> roots) => Reach(serves, roots);

    /// <summary>The body without the statements that these can do without.</summary>
    public Statement[] Slice(IEnumerable<object> roots)
    {
        var needed = Upstream(roots);
        return Rewriter.Replace(body, statement => statement switch
        {
            IDraw draw => needed.Contains(draw.Target) ? [statement] : [],
            Write write => needed.Contains(write.Target) ? null : [],
            Exit exit => needed.Contains(labelled[exit.Label]) ? null : [],
            _ => needed.Contains(statement) ? null : [],
        });
    }

    private static HashSet<object> Reach(Dictionary<object, List<object>> edges, IEnumerable<object> roots)
    {
        HashSet<object> reached = new(ReferenceEqualityComparer.Instance);
        for (var pending = new Stack<object>(roots); pending.TryPop(out var found);)
        {
            if (reached.Add(found))
            {
                edges.GetValueOrDefault(found)?.ForEach(pending.Push);
            }
        }

        return reached;
    }

    private void Visit(Statement[] statements, Statement? owner)
    {
        foreach (var statement in statements)
        {
            var read = statement.Expressions.SelectMany(expression => expression.Variables());
            switch (statement)
            {
                case PriorDraw { Prior: var prior } draw:
                    Draws.Add(draw);
                    Link(
                        draw.Target,
                        owner,
                        FreeVariables([draw, .. prior.Support, .. prior.Density], prior.Lower, prior.Upper, prior.LogDensity));
                    continue;
                case Write write:
                    Link(write.Target, owner, read);
                    continue;
                case Exit exit:
                    Link(labelled[exit.Label], owner, []);
                    continue;
                case Require check:
                    Checks.Add(check);
                    break;
                case Labelled block:
                    labelled[block.Label] = block;
                    break;
            }

            Link(statement, owner, read);
            if (statement is For loop)
            {
                Link(loop.Counter, loop, []);
            }

            foreach (var block in statement.Blocks)
            {
                Visit(block, statement);
            }
        }
    }

    private void Link(object dependent, Statement? owner, IEnumerable<object> read)
    {
        needs.TryAdd(dependent, []);
        foreach (var source in owner is null ? read : read.Append(owner))
        {
            needs[dependent].Add(source);
            serves.TryAdd(source, []);
            serves[source].Add(dependent);
        }
    }
}
