using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>
/// Keeps a density accurate where a value is nearer to its bound than a double can show. A chance of 1 - 1e-40 rounds to 1, and a rate
/// of exp(-1000) to 0, but both came from a coordinate. So their logarithms, and their distances from their bounds, are taken from that.
/// </summary>
internal sealed class Logarithms(GraphBuilder graph)
{
    /// <summary>The operations that are looked through. A recurrence would otherwise be followed back to its start at every step.</summary>
    private const int MostDepth = 4;

    /// <summary>Up to this count, the textbook form of a deviance loses under 1e-8 by cancellation.</summary>
    private const double LargestPlainCount = 1e6;

    /// <summary>A mean is held above e to this power, so that neither it nor its reciprocal's square leaves the range of doubles.</summary>
    private const double LeastLogMean = -300;

    private readonly Dictionary<Node, (Value Coordinate, Value Lower, Value Upper)> bounded = [];

    /// <summary>Notes that a value is lower + (upper - lower) inv_logit(coordinate), between finite bounds.</summary>
    public void NoteBounded(Value value, Value coordinate, Value lower, Value upper)
    {
        if (value.Whole is { } node)
        {
            bounded[node] = (coordinate, lower, upper);
        }
    }

    /// <summary>Null if the operation is best computed as it stands.</summary>
    public Value? Rewrite(ElementFunction function, Value[] operands) => operands switch
    {
        [var x] when function == Transcendental.Log => LogOf(x, MostDepth),
        [var x] when function == Transcendental.Log1p && Source(x, Arithmetic.Negate) is [var chance] =>
            GapTo(1, chance, isUpper: true) is { } rest ? graph.Map(Transcendental.Log, rest) : (Value?)null,
        [var x] when function == Transcendental.Logit => Source(x, Transcendental.InverseLogit)?[0],
        [var x, { Number: 0 }] when function == Logic.Equal && IsPositive(x, MostDepth) => (Value)0,
        [var x, var y] when function == Arithmetic.Subtract => GapTo(x, y, isUpper: true) ?? GapTo(y, x, isUpper: false),
        [var count, var mean] when function == Special.Deviance && mean.IsActive && LogOf(mean, MostDepth) is { } log =>
            Deviance(count, mean, log),
        _ => null,
    };

    /// <summary>The elements of an operand that go with this part of a result.</summary>
    private static Value Part(Value operand, Value result) => (operand.Length, result.Length) switch
    {
        (_, 1) => operand.Element(result.Offset),
        (1, _) => operand,
        _ => operand with { Offset = operand.Offset + result.Offset, Length = result.Length },
    };

    /// <summary>The operands behind these elements, if this function gave them.</summary>
    private static Value[]? Source(Value value, ElementFunction function) =>
        value.Node?.Function == function ? Array.ConvertAll(value.Node.Operands, operand => Part(operand, value)) : null;

    private (Value Coordinate, Value Lower, Value Upper)? BoundsOf(Value value)
    {
        if (Source(value, Transcendental.InverseLogit) is [var logOdds])
        {
            return (logOdds, 0, 1);
        }

        return value.Node is { } node && bounded.TryGetValue(node, out var known)
            ? (Part(known.Coordinate, value), Part(known.Lower, value), Part(known.Upper, value))
            : null;
    }

    /// <summary>Whether only rounding can make it 0.</summary>
    private bool IsPositive(Value value, int depth)
    {
        if (value.IsConstant)
        {
            return Enumerable.Range(0, value.Length).All(element => value.NumberAt(element) > 0);
        }

        if (value.Node!.Function == Transcendental.Exp || BoundsOf(value) is { Lower.Number: >= 0 })
        {
            return true;
        }

        var factors = value.Node.Operation == Operation.Pack
            ? [.. Enumerable.Range(0, value.Length).Select(value.Element)]
            : Source(value, Arithmetic.Multiply) ?? Source(value, Arithmetic.Divide) ?? Source(value, Arithmetic.Reciprocal);
        return depth > 0 && factors is not null && factors.All(factor => IsPositive(factor, depth - 1));
    }

    /// <summary>Null unless some factor of the value came from a logarithm or from log odds.</summary>
    private Value? LogOf(Value value, int depth)
    {
        if (value.IsConstant || depth < 0)
        {
            return null;
        }

        if (Source(value, Transcendental.Exp) is [var exponent])
        {
            return exponent;
        }

        if (BoundsOf(value) is (var coordinate, { Number: 0 }, var upper))
        {
            return graph.Lower(Notation.Log(new Traced(upper)) - Notation.Log1pExp(-new Traced(coordinate)));
        }

        if (Source(value, Arithmetic.Reciprocal) is [var divisor])
        {
            return LogOf(divisor, depth - 1) is { } log ? graph.Map(Arithmetic.Negate, log) : (Value?)null;
        }

        if ((Source(value, Arithmetic.Multiply) ?? Source(value, Arithmetic.Divide)) is [var a, var b])
        {
            return LogOfFactors(value.Node!.Function == Arithmetic.Multiply ? Arithmetic.Add : Arithmetic.Subtract, a, b, depth - 1);
        }

        return Rearranged(value, part => LogOf(part, depth - 1));
    }

    /// <summary>A factor that has a logarithm is positive or 0, so the other one has the sign of the whole.</summary>
    private Value? LogOfFactors(ElementFunction combine, Value a, Value b, int depth)
    {
        Value? ofA = LogOf(a, depth), ofB = LogOf(b, depth);
        return ofA is null && ofB is null ? (Value?)null : graph.Map(combine, ofA ?? PlainLog(a), ofB ?? PlainLog(b));
    }

    private Value PlainLog(Value value) => value.IsConstant
        ? graph.Map(Transcendental.Log, value)
        : graph.Share(new Node(Operation.Map, value.Length, [value], Transcendental.Log));

    /// <summary>The distance of a value from this bound of its own; null if it is no such bound.</summary>
    private Value? GapTo(Value bound, Value value, bool isUpper)
    {
        if (BoundsOf(value) is var (coordinate, lower, upper) && bound == (isUpper ? upper : lower) && (isUpper || lower.Number != 0))
        {
            var logOdds = isUpper ? -new Traced(coordinate) : new Traced(coordinate);
            return graph.Lower((new Traced(upper) - new Traced(lower)) * Notation.InverseLogit(logOdds));
        }

        if (Source(value, isUpper ? Arithmetic.Subtract : Arithmetic.Add) is [var end, { Node.Function: var function } gap])
        {
            return end == bound && function == Transcendental.Exp ? gap : (Value?)null;
        }

        return bound.Length == 1 ? Rearranged(value, part => GapTo(bound, part, isUpper)) : null;
    }

    /// <summary>
    /// For elements that were picked from elsewhere: the same pick from what a function gives there, unless that is null.
    /// </summary>
    private Value? Rearranged(Value value, Func<Value, Value?> apply)
    {
        if (value.Node is { Operation: Operation.Pick, Operands: [var source, var positions] })
        {
            // In a loop, each step would apply it to the whole source anew.
            return graph.Guard is null && apply(source) is { } applied && applied.Length == source.Length
                ? graph.Share(new Node(Operation.Pick, value.Length, [applied, Part(positions, value)]))
                : (Value?)null;
        }

        if (value.Node?.Operation != Operation.Pack || value.Length == 1)
        {
            return null;
        }

        Value[] elements = [.. Enumerable.Range(0, value.Length).Select(value.Element)];
        if (elements[0].Node is { } common && common.Size <= 2 * value.Length && elements.All(element => element.Node == common))
        {
            return apply(Value.Of(common)) is { } all ? graph.Pack(value.Length, i => all.Element(elements[i].Offset)) : (Value?)null;
        }

        List<Value> results = [];
        while (results.Count < elements.Length && apply(elements[results.Count]) is { } result)
        {
            results.Add(result);
        }

        return results.Count == elements.Length ? graph.Pack([.. results]) : (Value?)null;
    }

    /// <summary>count log(count / mean) + mean - count.</summary>
    private Value Deviance(Value count, Value mean, Value logMean)
    {
        if (count.IsConstant && Enumerable.Range(0, count.Length).All(element => count.NumberAt(element) <= LargestPlainCount))
        {
            // A count of 0 may have a mean of 0, whose log is -inf.
            var fixedPart = graph.Lower(Notation.Weighted(new Traced(count), Notation.Log(new Traced(count))) - new Traced(count));
            var rise = graph.Map(Derivatives.Chain, graph.Map(Arithmetic.Negate, count), logMean, 0);
            return graph.Map(Arithmetic.Add, graph.Map(Arithmetic.Add, rise, mean), fixedPart);
        }

        var held = graph.Lower(Notation.Max(new Traced(mean), Notation.Exp(LeastLogMean)));
        var deviance = graph.Share(new Node(Operation.Map, Math.Max(count.Length, held.Length), [count, held], Special.Deviance));
        return graph.Map(Derivatives.Chain, count, graph.Lower(Notation.Max(LeastLogMean - new Traced(logMean), 0)), deviance);
    }
}
