using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>Algebra that makes a log density cheaper. Outputs are computed from the model itself, so it never changes one.</summary>
internal static class Identities
{
    private static readonly HashSet<ElementFunction> Stepwise =
    [
        Logic.Less, Logic.LessOrEqual, Logic.Equal, Logic.NotEqual, Logic.Not, Logic.And, Logic.Or,
        Arithmetic.Sign, Arithmetic.Floor, Arithmetic.Ceiling, Arithmetic.Round,
    ];

    /// <summary>Whether its derivative is 0 wherever it has one.</summary>
    public static bool IsStepwise(Node node) => node.Detail switch
    {
        ElementFunction function => Stepwise.Contains(function),
        ArrayDetail array => array.Function == Reductions.ArgMin || array.Function == Reductions.ArgMax,
        _ => node.Operation is Operation.Check or Operation.Guard,
    };

    /// <summary>Null if there is nothing simpler. Some operand is not constant.</summary>
    public static Value? Simplify(GraphBuilder graph, ElementFunction function, Value[] operands) => operands switch
    {
        [var x] when function == Arithmetic.Copy => x,
        [var x] when function == Arithmetic.Negate => x.OperandsOf(Arithmetic.Negate)?[0],
        [var x, { Number: 0 }] when function == Arithmetic.Add || function == Arithmetic.Subtract => x,
        [{ Number: 0 }, var y] when function == Arithmetic.Add => y,
        [var x, var y] when function == Arithmetic.Multiply => Scale(x, y) ?? Scale(y, x),

        // Many divisions share one reciprocal. Whole numbers are left alone, since their quotients may have to be exact.
        [{ IsActive: true } x, { Length: 1 } y] when function == Arithmetic.Divide => MultiplyByReciprocal(graph, x, y),
        [{ IsActive: true } x, { IsConstant: true } y] when function == Arithmetic.Divide => MultiplyByReciprocal(graph, x, y),
        [{ IsConstant: true, Length: > 1 } x, { Length: 1, IsActive: true } y] when function == Arithmetic.Divide =>
            MultiplyByReciprocal(graph, x, y),
        [var x, var y] when function == Logic.And || function == Logic.Or => Connect(function, x, y) ?? Connect(function, y, x),
        [{ Number: { } condition }, var x, var y] when function == Logic.Choose => condition != 0 ? x : y,
        [_, var x, var y] when function == Logic.Choose && x == y => x,
        _ => null,
    };

    private static Value MultiplyByReciprocal(GraphBuilder graph, Value x, Value y) =>
        graph.Map(Arithmetic.Multiply, x, graph.Map(Arithmetic.Reciprocal, y));

    private static Value? Scale(Value x, Value factor) => factor.Number switch
    {
        0 => factor,
        1 => x,
        _ => null,
    };

    private static Value? Connect(ElementFunction connective, Value known, Value other) => known.Number switch
    {
        null => null,
        var number when number != 0 == (connective == Logic.Or) => (Value)(number != 0 ? 1 : 0),
        _ => Logic.GivesTruth(other.Node?.Function) ? other : (Value?)null,
    };
}
