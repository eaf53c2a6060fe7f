using Ulam.Language.Semantics;
using Ulam.Language.Text;

namespace Ulam.Engine.Replays;

/// <summary>The named variables of the loops, branches and calls that are open at a fault.</summary>
internal static class FaultScope
{
    /// <summary>Outermost first. A function's are named as in <c>step.x</c>, and a module's are left out.</summary>
    public static IEnumerable<(string Name, Variable Variable)> Of(Model model, SourceSpan fault)
    {
        HashSet<CallSite?> open = [null];
        for (var call = fault.Caller; call is not null; call = call.Span.Caller)
        {
            open.Add(call);
        }

        return (SetBefore(model.Body, fault) ?? [])
            .Where(variable => variable is { Name: not null, Origin.Source.IsModule: false } && open.Contains(variable.Origin.Caller))
            .Select(variable => (Prefix(variable.Origin.Caller) + variable.Name, variable));
    }

    private static string Prefix(CallSite? call) => call is null ? "" : $"{call.Span.Text.Split('(')[0].Trim()}.";

    /// <summary>Null if the place is not in the block. What comes after it would hold the value of an earlier step of a loop.</summary>
    private static IEnumerable<Variable>? SetBefore(Statement[] block, SourceSpan place)
    {
        foreach (var (index, statement) in block.Index())
        {
            var inner = statement switch
            {
                Require require when require.Site.Span == place => [],
                While loop when loop.Head == place => SetBy(loop.Body),
                For loop when loop.Head == place => SetBy(loop.Body),
                _ => statement.Blocks.Select(body => SetBefore(body, place)).FirstOrDefault(found => found is not null),
            };
            if (inner is not null)
            {
                return SetBy(block[..index]).Concat(statement is For counted ? inner.Prepend(counted.Counter) : inner);
            }
        }

        return null;
    }

    private static IEnumerable<Variable> SetBy(Statement[] block) => block.SelectMany(statement => statement switch
    {
        Write write => [write.Target],
        IDraw draw => [draw.Target],
        If branch => SetBy(branch.Then).Intersect(SetBy(branch.Else)),
        _ => [],
    });
}
