using Ulam.Language.Semantics;

namespace Ulam.Engine.Execution.Planning;

/// <summary>
/// Statements on long arrays of one length that can share a loop over the elements. An array that is both made and used up in that
/// loop is then never stored.
/// </summary>
internal sealed class ElementGroup(int length)
{
    private const int MostStatements = 64;

    /// <summary>Arrays whose element is ready in its own step of the loop.</summary>
    private readonly HashSet<Variable> writtenByElement = [];

    /// <summary>Variables that are ready only when the loop has ended.</summary>
    private readonly HashSet<Variable> writtenAtEnd = [];
    private readonly HashSet<Variable> readByElement = [];

    /// <summary>Numbers, and arrays that are read at other positions.</summary>
    private readonly HashSet<Variable> readWhole = [];

    public int Length => length;

    public List<Statement> Statements { get; } = [];

    /// <summary>Adds a statement of the group's length, unless it would see or leave other values than on its own.</summary>
    public bool TryAdd(Statement statement)
    {
        HashSet<Variable> byElement = [], whole = [];
        foreach (var expression in statement.Expressions)
        {
            SortReads(expression, byElement, whole);
        }

        var target = (statement as Write)?.Target;
        var isReadyAtEnd = statement is Scatter or Compute { Target.Shape.IsScalar: true };

        // All of one array's random numbers come before any of the next one's.
        var conflicts = (statement is Draw && Statements.Exists(other => other is Draw))
            || whole.Overlaps(writtenByElement) || whole.Overlaps(writtenAtEnd) || byElement.Overlaps(writtenAtEnd)
            || (target is not null && (isReadyAtEnd ? Touches(target) : readWhole.Contains(target) || writtenAtEnd.Contains(target)));
        if (conflicts || Statements.Count == MostStatements)
        {
            return false;
        }

        Statements.Add(statement);
        readByElement.UnionWith(byElement);
        readWhole.UnionWith(whole);
        if (target is not null)
        {
            (isReadyAtEnd ? writtenAtEnd : writtenByElement).Add(target);
        }

        return true;
    }

    /// <summary>Whether a later statement without draws or exits does the same if it runs before the group.</summary>
    public bool IsIndependentOf(Statement statement) => !(statement is Write write && Touches(write.Target)) && !statement.Expressions
        .SelectMany(expression => expression.Variables())
        .Any(variable => writtenByElement.Contains(variable) || writtenAtEnd.Contains(variable));

    private static void SortReads(Expression expression, HashSet<Variable> byElement, HashSet<Variable> whole)
    {
        switch (expression)
        {
            case Read read:
                (read.Shape.IsScalar ? whole : byElement).Add(read.Variable);
                break;
            case Gather gather:
                whole.UnionWith(gather.Source.Variables());
                SortReads(gather.Positions, byElement, whole);
                break;
            default:
                Array.ForEach(expression.Operands, operand => SortReads(operand, byElement, whole));
                break;
        }
    }

    private bool Touches(Variable variable) =>
        writtenByElement.Contains(variable) || writtenAtEnd.Contains(variable)
        || readByElement.Contains(variable) || readWhole.Contains(variable);
}
