using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Gradients;

/// <summary>
/// Appends to a log density the nodes that compute its gradient, in reverse mode. A derivative stays an ordinary value where it can,
/// so that constants fold; one that comes from a part of an array, or from under a guard, is collected in a cell.
/// </summary>
internal sealed class Differentiator(GraphBuilder graph)
{
    private readonly Dictionary<Node, Value> sums = [];
    private readonly Dictionary<Node, Node> cells = [];

    /// <summary>The node whose derivative is being passed on to its operands.</summary>
    private Node user = null!;

    /// <summary>After <see cref="Reverse"/>, the cell of an input holds its part of the gradient.</summary>
    public Node CellOf(Node node)
    {
        if (!cells.TryGetValue(node, out var cell))
        {
            cell = graph.Add(new Node(Operation.Cell, node.Size, []));
            cells[node] = cell;
        }

        return cell;
    }

    public void Reverse(IReadOnlyList<Node> nodes)
    {
        foreach (var node in nodes.Reverse())
        {
            user = node;
            switch (node.Operation)
            {
                case Operation.EndGuard:
                    graph.Open(node.Guard!.Operands[0]);
                    node.Guard.IsOpen = true;
                    break;
                case Operation.Guard:
                    graph.Close();
                    node.IsOpen = false;
                    break;
                case Operation.Term:
                    var (value, weight) = (node.Operands[0], node.Operands[1]);
                    Pass(value, weight, 1, value.Length);
                    Pass(weight, weight.IsActive ? graph.Sum(value, value.Length) : 0, 1, 1);
                    break;
                case Operation.Input when sums.Remove(node, out var sum):
                    Collect(Value.Of(node), sum, 1);
                    break;
                case not Operation.Input when sums.ContainsKey(node) || cells.ContainsKey(node):
                    Value collected = cells.TryGetValue(node, out var cell) ? Value.Of(cell) : 0;
                    Reverse(node, graph.Map(Arithmetic.Add, sums.GetValueOrDefault(node, 0), collected));
                    break;
            }
        }
    }

    private void Reverse(Node node, Value adjoint)
    {
        var operands = node.Operands;
        Value Full() => graph.Expand(adjoint, node.Size);
        switch (node.Operation)
        {
            case Operation.Map:
                ReverseMap(node, adjoint);
                break;
            case Operation.Sum:
                Pass(operands[0], adjoint, 1, operands[0].Length);
                break;
            case Operation.Pack:
                graph.Add(new Node(Operation.Unpack, 0, [Full(), .. operands.Select(PlaceOf)]));
                break;
            case Operation.Pick when operands[0].IsActive:
                graph.Add(new Node(Operation.Unpick, 0, [Full(), operands[1], PlaceOf(operands[0])]));
                break;
            case Operation.Array:
                graph.Add(new Node(
                    Operation.ArrayAdjoint,
                    0,
                    [.. operands, Value.Of(node), Full(), PlaceOf(operands[0]), PlaceOf(operands[1])],
                    node.Detail));
                break;
            case Operation.Product:
                ReverseProduct(operands[0], operands[1], (ProductDetail)node.Detail!, Full());
                break;
        }
    }

    private void ReverseMap(Node node, Value adjoint)
    {
        var arguments = Array.ConvertAll(node.Operands, Formula (operand) => new Traced(operand));
        for (var i = 0; i < arguments.Length; i++)
        {
            if (!node.Operands[i].IsActive)
            {
                continue;
            }

            // A constant factor costs least on a derivative that is one number for all elements.
            var (partial, scaled) = (Derivatives.Of(node.Function!, i, arguments, new Traced(Value.Of(node))), adjoint);
            if (adjoint.Length == 1 && partial is Application { Operands: [{ Number: { } factor }, var rest] } product
                && product.Function == Arithmetic.Multiply)
            {
                (partial, scaled) = (rest, graph.Map(Arithmetic.Multiply, adjoint, factor));
            }

            Pass(node.Operands[i], scaled, graph.Lower(partial), node.Size);
        }
    }

    private void ReverseProduct(Value a, Value b, ProductDetail product, Value adjoint)
    {
        var (rows, inner, columns, isTransposed) = product;
        if (a.IsActive)
        {
            Pass(a, graph.Product(adjoint, b, new ProductDetail(rows, columns, inner, !isTransposed)), 1, a.Length);
        }

        if (b.IsActive)
        {
            var derivative = isTransposed
                ? graph.Product(graph.Transpose(adjoint, rows, columns), a, new ProductDetail(columns, rows, inner, IsTransposed: false))
                : graph.Product(graph.Transpose(a, rows, inner), adjoint, new ProductDetail(inner, rows, columns, IsTransposed: false));
            Pass(b, derivative, 1, b.Length);
        }
    }

    /// <summary>Adds a * b, which stands for this many elements, to an operand's derivative.</summary>
    private void Pass(Value operand, Value a, Value b, int count)
    {
        if (!operand.IsActive)
        {
            return;
        }

        if (operand.Length < count)
        {
            (a, b) = (a.Length, b.Length) switch
            {
                ( > 1, > 1) => (graph.Share(new Node(Operation.Dot, 1, [a, b])), (Value)1),
                ( > 1, _) => (graph.Sum(a, count), b),
                _ => (a, graph.Sum(b, count)),
            };
        }

        if (operand.Whole is { } node && (user.Guard is null || user.Guard.Index < node.Index))
        {
            sums[node] = MultiplyAdd(a, b, sums.GetValueOrDefault(node, 0));
        }
        else
        {
            Collect(operand, a, b);
        }
    }

    private void Collect(Value operand, Value a, Value b) => graph.Add(new Node(
        Operation.Accumulate,
        0,
        operand.Length == 1 ? [PlaceOf(operand), a, b] : [PlaceOf(operand), graph.Expand(MultiplyAdd(a, b, 0), operand.Length)]));

    private Value MultiplyAdd(Value a, Value b, Value sum) =>
        a.Number is 0 or 1 || b.Number is 0 or 1 || (a.IsConstant && b.IsConstant)
            ? graph.Map(Arithmetic.Add, graph.Map(Arithmetic.Multiply, a, b), sum)
            : graph.Map(Derivatives.Chain, a, b, sum);

    private Value PlaceOf(Value operand) => operand.IsActive ? operand with { Node = CellOf(operand.Node!) } : 0;
}
