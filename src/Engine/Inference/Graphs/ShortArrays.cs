using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>
/// Operations on short arrays, written out as those on their elements. In a long loop that lets the steps be batched, where each short
/// array would otherwise cost a call of its own.
/// </summary>
internal static class ShortArrays
{
    public const int Longest = 8;

    /// <summary>The multiplications in a product of matrices.</summary>
    public const int LargestProduct = 64;

    public static Value Map(GraphBuilder graph, ElementFunction function, Value[] operands, int size) =>
        graph.Pack(size, element => graph.Map(function, Array.ConvertAll(operands, operand => operand.Element(element))));

    public static Value Sum(GraphBuilder graph, int count, Func<int, Value> element) =>
        Enumerable.Range(0, count).Select(element).Aggregate((sum, term) => graph.Map(Arithmetic.Add, sum, term));

    /// <summary>The shift is rounded down, so that it has no derivative, and stays finite where all elements are -inf.</summary>
    public static Value LogSumExp(GraphBuilder graph, Value array, int count)
    {
        var greatest = Enumerable.Range(0, count).Select(array.Element)
            .Aggregate((Value)double.MinValue, (most, element) => graph.Map(Arithmetic.Max, most, element));
        var shift = graph.Map(Arithmetic.Floor, greatest);
        var sum = Sum(graph, count, i => graph.Map(Transcendental.Exp, graph.Map(Arithmetic.Subtract, array.Element(i), shift)));
        return graph.Map(Arithmetic.Add, shift, graph.Map(Transcendental.Log, sum));
    }

    public static Value Product(GraphBuilder graph, Value a, Value b, int rows, int inner, int columns)
    {
        Value Entry(int i, int j) =>
            Sum(graph, inner, k => graph.Map(Arithmetic.Multiply, a.Element((i * inner) + k), b.Element((k * columns) + j)));
        return graph.Pack(rows * columns, element => Entry(element / columns, element % columns));
    }
}
