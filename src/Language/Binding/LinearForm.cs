using Ulam.Language.Semantics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Sees that a range such as k - 2..k has a fixed length, although its bounds vary.</summary>
internal static class LinearForm
{
    /// <summary>a - b, if the variables in it cancel.</summary>
    public static double? Difference(Expression a, Expression b)
    {
        Dictionary<object, double> weights = [];
        var constant = Collect(a, 1, weights) + Collect(b, -1, weights);
        return weights.Values.All(weight => weight == 0) ? constant : null;
    }

    private static double Collect(Expression term, double weight, Dictionary<object, double> weights)
    {
        switch (term)
        {
            case Constant { Number: { } number }:
                return weight * number;
            case Map { Operands: [var left, var right] } sum when sum.Function == Arithmetic.Add || sum.Function == Arithmetic.Subtract:
                return Collect(left, weight, weights) + Collect(right, sum.Function == Arithmetic.Add ? weight : -weight, weights);
            case Map { Operands: [Constant { Number: { } factor }, var other] } product when product.Function == Arithmetic.Multiply:
                return Collect(other, weight * factor, weights);
            case Map { Operands: [var other, Constant { Number: { } factor }] } product when product.Function == Arithmetic.Multiply:
                return Collect(other, weight * factor, weights);
            default:
                object key = term is Read read ? read.Variable : term;
                weights[key] = weights.GetValueOrDefault(key) + weight;
                return 0;
        }
    }
}
