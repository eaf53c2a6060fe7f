using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>
/// Finds in an expression a number that passes 0 where the expression stops being 0, so that a pilot can climb towards that.
/// </summary>
internal sealed class LevelFinder(Emitter emitter, SourceSpan span, IReadOnlyDictionary<Variable, Read> levels)
{
    /// <summary>Null where the expression has no comparison or max(x, 0) that decides it.</summary>
    public Expression? Find(Expression value) => value switch
    {
        Read read => levels.GetValueOrDefault(read.Variable),
        Map { Operands: [var a, var b] } map when map.Function == Logic.Less || map.Function == Logic.LessOrEqual =>
            emitter.Map(span, Arithmetic.Subtract, b, a),
        Map { Operands: [var a, Constant { Number: 0 }] } map when map.Function == Arithmetic.Max => a,
        Map { Operands: [Constant { Number: 0 }, var b] } map when map.Function == Arithmetic.Max => b,
        Map { Operands: [var a, Constant { Number: 0 }, _] } map when map.Function == Arithmetic.Clamp => a,
        Map { Operands: [var a, Constant { Number: 0 }] } map when map.Function == Logic.NotEqual => Find(a),
        Map { Operands: [var a] } map when map.Function == Logic.Not =>
            Find(a) is { } level ? emitter.Map(span, Arithmetic.Negate, level) : null,
        Map { Operands: [var a, _] } map when map.Function == Arithmetic.Divide => Find(a),
        Map { Operands: [var a, var b] } map when map.Function == Arithmetic.Multiply || map.Function == Arithmetic.Min =>
            Join(Arithmetic.Min, a, b),
        Map { Operands: [var a, var b, Constant { Number: 0 }] } map when map.Function == Logic.Choose => Join(Arithmetic.Min, a, b),
        Map { Operands: [var a, Constant { Number: 1 }, var b] } map when map.Function == Logic.Choose => Join(Arithmetic.Max, a, b),
        _ => null,
    };

    private Expression? Join(ElementFunction function, Expression a, Expression b) =>
        (Find(a), Find(b)) is var (first, second) && first is not null && second is not null
            ? emitter.Map(span, function, first, second)
            : first ?? second;
}
