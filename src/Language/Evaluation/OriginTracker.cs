using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Evaluation;

/// <summary>Follows NaNs and infinities through a store's variables, keeping one origin for each. Finite values cost it nothing.</summary>
internal sealed class OriginTracker(VariableStore store)
{
    private readonly Dictionary<int, NonFiniteOrigin?> origins = [];

    public NonFiniteOrigin? this[Variable variable]
    {
        get => origins.GetValueOrDefault(variable.Id);
        set => origins[variable.Id] = value;
    }

    /// <summary>Null if the element is finite, or was written as inf in the text or the data.</summary>
    public NonFiniteOrigin? Of(Expression expression, int element)
    {
        var value = store.Evaluate(expression, element);
        if (expression is not Map map || double.IsFinite(value))
        {
            return Held(expression is Gather gather ? gather.Source : expression, value);
        }

        var operands = Array.ConvertAll(map.Operands, operand => store.Evaluate(operand, element));
        var passed = map.Function == Logic.Choose
            ? (operands[0] != 0 ? 1 : 2)
            : Array.FindIndex(operands, operand => NonFiniteOrigin.AreAlike(operand, value));
        return passed >= 0 ? Of(map.Operands[passed], element)
            : map.Span is { } span ? new(span, value, string.Join(" and ", operands.Select(Mistake.Number)))
            : null;
    }

    /// <summary>For the result of a whole-array function.</summary>
    public NonFiniteOrigin? Of(Compute compute, double[] result)
    {
        var value = Array.Find(result, element => !double.IsFinite(element));
        var alike = value == 0 ? null : compute.Arguments.FirstOrDefault(
            argument => store.Argument(argument).Elements.Any(element => NonFiniteOrigin.AreAlike(element, value)));
        return value == 0 ? null : alike is null ? new(compute.Target.Origin, value) : Held(alike.Source, value);
    }

    private NonFiniteOrigin? Held(Expression simple, double value) =>
        (simple is Read read ? this[read.Variable] : (simple as Constant)?.Origin) is { } origin && origin.Explains(value) ? origin : null;
}
