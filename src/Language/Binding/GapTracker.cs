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

    /// <summary>Whether every NaN in the value of an operation on constants comes from a gap in an operand.</summary>
    public static bool Carries(Expression operation, Constant result)
    {
        double[][] sources = [.. operation.Operands.OfType<Constant>().Where(each => each.HasGaps).Select(each => each.Value.Elements)];
        var values = result.Value.Elements;
        bool IsExplained(int i) => !double.IsNaN(values[i]) || sources.Any(source => double.IsNaN(source[source.Length == 1 ? 0 : i]));
        return sources is not [] && values.Contains(double.NaN)
            && (operation is Gather || Enumerable.Range(0, values.Length).All(IsExplained));
    }

    public void Follow(Statement statement)
    {
        if (statement is Assign assign && IsData(assign.Value))
        {
            holders.Add(assign.Target);
        }
        else if (((statement as Write)?.Target ?? (statement as IDraw)?.Target) is { } target)
        {
            holders.Remove(target);
        }
    }

    /// <summary>The parts of a value that make it missing where they are. A choice may have filled the gap, so it has none.</summary>
    public IEnumerable<Expression> DataIn(Expression value) => value switch
    {
        Map { Function: var function } when function == Logic.Choose || Logic.GivesTruth(function) => [],
        Map => value.Operands.SelectMany(DataIn),
        _ => IsData(value) ? [value] : [],
    };

    private bool IsData(Expression value) => value switch
    {
        Constant constant => constant.HasGaps,
        Gather gather => IsData(gather.Source),
        Read read => holders.Contains(read.Variable),
        _ => false,
    };
}
