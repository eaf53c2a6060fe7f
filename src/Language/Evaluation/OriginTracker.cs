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
        if (map.Function == Logic.Choose)
        {
            return Of(map.Operands[operands[0] != 0 ? 1 : 2], element);
        }

        if (Array.FindIndex(operands, operand => NonFiniteOrigin.AreAlike(operand, value)) is >= 0 and var passedOn)
        {
            return Of(map.Operands[passedOn], element);
        }

        return map.Span is { } span ? new(span, value, string.Join(" and ", operands.Select(Mistake.Number))) : null;
    }

    /// <summary>For the result of a whole-array function.</summary>
    public NonFiniteOrigin? Of(Compute compute, double[] result)
    {
        if (Array.TrueForAll(result, double.IsFinite))
        {
            return null;
        }

        var value = result.First(element => !double.IsFinite(element));
        var alike = compute.Arguments.FirstOrDefault(
            argument => store.Argument(argument).Elements.Any(element => NonFiniteOrigin.AreAlike(element, value)));
        return alike is null ? new(compute.Target.Origin, value) : Held(alike.Source, value);
    }

    private NonFiniteOrigin? Held(Expression simple, double value)
    {
        var origin = simple is Read read ? this[read.Variable] : (simple as Constant)?.Origin;
        return origin is not null && origin.Explains(value) ? origin : null;
    }
}
