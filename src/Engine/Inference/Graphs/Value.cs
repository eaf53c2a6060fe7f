using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Graphs;

/// <summary>A run of a node's elements, or a constant. A value of length 1 also stands for an array of equal elements.</summary>
/// <param name="Node">Null for a constant number.</param>
/// <param name="Offset">The first element.</param>
/// <param name="Length">How many there are.</param>
/// <param name="Bits">Those of a constant number, which tell -0 from 0.</param>
internal readonly record struct Value(Node? Node, int Offset, int Length, long Bits = 0)
{
    public double? Number => Node is null ? BitConverter.Int64BitsToDouble(Bits) : null;

    public bool IsConstant => Node is null or { Operation: Operation.Constant };

    public bool IsActive => Node is { IsActive: true };

    /// <summary>The node, if this is all of it.</summary>
    public Node? Whole => Node?.Size == Length ? Node : null;

    public static implicit operator Value(double number) => new(null, 0, 1, BitConverter.DoubleToInt64Bits(number));

    public static Value Of(Node node) => new(node, 0, node.Size);

    /// <summary>An element of a constant.</summary>
    public double NumberAt(int element) => Number ?? ((double[])Node!.Detail!)[Offset + element];

    public Value Element(int element) => Length == 1 ? this : Node!.Operation switch
    {
        Operation.Constant => NumberAt(element),
        Operation.Pack => Node.Operands[Offset + element],
        _ => new Value(Node, Offset + element, 1),
    };

    /// <summary>The operands, if this is all of a result of that function.</summary>
    public Value[]? OperandsOf(ElementFunction function) => Whole?.Function == function ? Node!.Operands : null;
}
