using Ulam.Language.Semantics;

namespace Ulam.Language.Binding;

/// <summary>The variables whose values follow from the inputs, at the statement being bound.</summary>
internal sealed class KnownValues
{
    private readonly Dictionary<Variable, Constant?> values = [];
    private readonly List<(Variable Variable, Constant? Before)> changes = [];

    public Constant? this[Variable variable]
    {
        get => values.GetValueOrDefault(variable);
        set
        {
            changes.Add((variable, this[variable]));
            values[variable] = value;
        }
    }

    /// <summary>Binds a block that may not run: undoes what it set, and gives the variables that it changed.</summary>
    public HashSet<Variable> Tentatively(Action bind)
    {
        var mark = changes.Count;
        bind();
        HashSet<Variable> changed = [];
        for (var i = changes.Count - 1; i >= mark; i--)
        {
            values[changes[i].Variable] = changes[i].Before;
            changed.Add(changes[i].Variable);
        }

        changes.RemoveRange(mark, changes.Count - mark);
        return changed;
    }

    /// <summary>Gives what had been known of them.</summary>
    public Dictionary<Variable, Constant> Forget(IEnumerable<Variable> variables)
    {
        Dictionary<Variable, Constant> forgotten = [];
        foreach (var variable in variables)
        {
            if (this[variable] is { } value)
            {
                forgotten[variable] = value;
                this[variable] = null;
            }
        }

        return forgotten;
    }
}
