using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>
/// Follows the inputs' missing values through a model. They are NaN, but so is log(-1), which "observe" must not skip in silence.
/// </summary>
internal sealed class GapTracker
{
    /// <summary>Those that were last given elements of an input with gaps.</summary>
    private readonly HashSet<Variable> holders = [];

    /// <summary>What a variable was last computed as from such elements, as long as all that it read is unchanged.</summary>
    private readonly Dictionary<Variable, Expression> definitions = [];

    /// <summary>The variables whose definitions read a variable.</summary>
    private readonly Dictionary<Variable, List<Variable>> readers = [];

    /// <summary>Whether every NaN in the value of an operation on constants comes from a gap in an operand.</summary>
    public static bool Carries(Expression operation, Constant result)
    {
        double[][] sources = [.. operation.Operands.OfType<Constant>().Where(each => each.HasGaps).Select(each => each.Value.Elements)];
        var values = result.Value.Elements;
        bool IsExplained(int i) => !double.IsNaN(values[i]) || sources.Any(source => double.IsNaN(source[source.Length == 1 ? 0 : i]));
        return sources is not [] && values.Contains(double.NaN)
            && (operation is Gather || Enumerable.Range(0, values.Length).All(IsExplained));
    }

    public Expression? DefinitionOf(Variable variable) => definitions.GetValueOrDefault(variable);

    /// <summary>Drops the definitions that no longer hold if these variables may have changed.</summary>
    public void Forget(IEnumerable<Variable> variables)
    {
        foreach (var variable in definitions.Count > 0 ? variables : [])
        {
            definitions.Remove(variable);
            if (readers.Remove(variable, out var stale))
            {
                stale.ForEach(reader => definitions.Remove(reader));
            }
        }
    }

    public void Follow(Statement statement)
    {
        Forget(definitions.Count > 0 ? Statement.Flatten([statement]).Select(TargetOf).OfType<Variable>() : []);
        if (statement is Assign assign && IsData(assign.Value))
        {
            holders.Add(assign.Target);
        }
        else if (TargetOf(statement) is { } target)
        {
            holders.Remove(target);
            if (statement is Assign { Value: var value } && value.Shape == target.Shape && IsComputedFromData(value))
            {
                Define(target, value);
            }
        }
    }

    /// <summary>The parts of a value that make it missing where they are. A choice may have filled the gap, so it has none.</summary>
    public IEnumerable<Expression> DataIn(Expression value) => PartsOf(value).Where(IsData);

    private static Variable? TargetOf(Statement statement) => (statement as Write)?.Target ?? (statement as IDraw)?.Target;

    private static IEnumerable<Expression> PartsOf(Expression value) => value switch
    {
        Map { Function: var function } when function == Logic.Choose || Logic.GivesTruth(function) => [],
        Map => value.Operands.SelectMany(PartsOf),
        _ => [value],
    };

    private bool IsComputedFromData(Expression value) => PartsOf(value).Any(
        part => IsData(part) || (((part as Gather)?.Source ?? part) is Read read && definitions.ContainsKey(read.Variable)));

    private void Define(Variable target, Expression value)
    {
        if (value.Variables().Contains(target))
        {
            return;
        }

        definitions[target] = value;
        foreach (var variable in value.Variables())
        {
            readers.TryAdd(variable, []);
            readers[variable].Add(target);
        }
    }

    private bool IsData(Expression value) => value switch
    {
        Constant constant => constant.HasGaps,
        Gather gather => IsData(gather.Source),
        Read read => holders.Contains(read.Variable),
        _ => false,
    };
}
