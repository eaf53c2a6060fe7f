using Ulam.Engine.Inference.Graphs;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>Turns expressions, array functions and changes of elements into nodes. Fixed indices leave no trace.</summary>
internal sealed class ExpressionTracer(GraphBuilder graph, VariableTable variables, CancellationToken cancellation)
{
    private readonly Dictionary<double[], Value> constants = [];

    public Value Trace(Expression expression) => expression switch
    {
        { Shape.Size: 0 } => 0,
        Constant { Number: { } number } => number,
        Constant { Value.Elements: var elements } => constants.GetOrAdd(elements, graph.Constant),
        Read read => variables.Whole(read.Variable),
        Map map => graph.Map(map.Function, Array.ConvertAll(map.Operands, Trace)),
        _ => Trace((Gather)expression),
    };

    public void Trace(Scatter scatter)
    {
        var (target, size) = (scatter.Target, scatter.Target.Shape.Size);
        Value positions = Trace(scatter.Positions), values = Trace(scatter.Value);
        for (var i = 0; i < scatter.Positions.Shape.Size; i++)
        {
            if (Place(positions.Element(i), size) is { } place)
            {
                variables.SetElement(target, size, place, values.Element(i));
                continue;
            }

            var isPlace = graph.Map(Logic.Equal, graph.Pack(size, element => element + 1), positions.Element(i));
            variables.Set(target, size, graph.Map(Logic.Choose, isPlace, values.Element(i), variables.Whole(target)));
        }
    }

    public Value Trace(Compute compute)
    {
        var (function, result) = (compute.Function, compute.Target.Shape);
        Argument a = Trace(compute.Arguments[0]), b = compute.Arguments.Length == 1 ? a : Trace(compute.Arguments[1]);
        var (count, isPlain) = (a.Shape.Size, a.Window is null && b.Window is null);
        if (isPlain && (count == 0 || result.Size == 0 || (a.Value.IsConstant && b.Value.IsConstant)))
        {
            return graph.Constant(function.Apply(a.ToTensor(), b.ToTensor(), result, cancellation));
        }

        if (isPlain && (function == Reductions.Sum || function == Reductions.Mean))
        {
            var sum = graph.Sum(a.Value, count);
            return function == Reductions.Sum ? sum : graph.Map(Arithmetic.Divide, sum, count);
        }

        if (isPlain && function == Reductions.LogSumExp && graph.Splits(count))
        {
            return ShortArrays.LogSumExp(graph, a.Value, count);
        }

        if (isPlain && function == Reductions.Dot && count == b.Shape.Size)
        {
            return graph.Sum(graph.Map(Arithmetic.Multiply, a.Value, b.Value), count);
        }

        if (function is MatrixProduct)
        {
            return Multiply(a.Value, b.Value, result.Size / b.Shape.Columns, b.Shape.Rows, b.Shape.Columns);
        }

        return graph.Share(new Node(
            Operation.Array,
            result.Size,
            [graph.Expand(a.Value, count), graph.Expand(b.Value, b.Shape.Size), .. a.Window ?? [1, 1, 1], .. b.Window ?? [1, 1, 1]],
            new ArrayDetail(function, a.Shape, b.Shape, result, a.Window is not null, b.Window is not null)));
    }

    /// <summary>The element, from 0, at a fixed and valid position.</summary>
    private static int? Place(Value position, int size) =>
        position.Number is { } number && number >= 1 && number <= size ? (int)number - 1 : null;

    /// <summary>The inner loop should be the long one, so a tall matrix of data is stored by columns.</summary>
    private Value Multiply(Value a, Value b, int rows, int inner, int columns)
    {
        if (graph.IsInLongLoop && (long)rows * inner * columns <= ShortArrays.LargestProduct)
        {
            return ShortArrays.Product(graph, a, b, rows, inner, columns);
        }

        if (columns > 1)
        {
            return graph.Product(a, b, new ProductDetail(rows, inner, columns, IsTransposed: false));
        }

        return a.IsConstant && rows > inner
            ? graph.Product(b, graph.Transpose(a, rows, inner), new ProductDetail(1, inner, rows, IsTransposed: false))
            : graph.Product(a, b, new ProductDetail(rows, inner, 1, IsTransposed: true));
    }

    private Value Trace(Gather gather)
    {
        var (positions, size) = (Trace(gather.Positions), gather.Source.Shape.Size);
        if (positions.IsConstant && Enumerable.Range(0, positions.Length).All(i => Place(positions.Element(i), size) is not null))
        {
            return Select(gather.Source, positions.Length, i => (int)positions.NumberAt(i) - 1);
        }

        var source = Trace(gather.Source);
        return source.Length == 1 ? source : graph.Share(new Node(Operation.Pick, positions.Length, [source, positions]));
    }

    private Value Select(Expression source, int count, Func<int, int> place)
    {
        Value Element(int i) =>
            source is Read read ? variables.Element(read.Variable, place(i)) : ((Constant)source).Value.Elements[place(i)];
        return count == 1 ? Element(0) : graph.Pack(count, Element);
    }

    private Argument Trace(ArrayArgument argument)
    {
        var (source, shape) = (argument.Source, argument.Source.Shape);
        if (argument.Window is not { } window)
        {
            return new Argument(Trace(source), shape);
        }

        Value[] bounds = [Trace(window.First), Trace(window.Rows), Trace(window.Columns)];
        if (bounds is [{ Number: >= 1 and var first }, { Number: >= 0 and var rows }, { Number: >= 0 and var columns }]
            && (rows * columns == 0 || first + ((rows - 1) * shape.Columns) + columns - 1 <= shape.Size))
        {
            var (start, width, count) = ((int)first - 1, (int)columns, (int)rows * (int)columns);
            return new Argument(Select(source, count, k => start + (k / width * shape.Columns) + (k % width)), Shape.Vector(count));
        }

        return new Argument(Trace(source), shape, bounds);
    }

    private sealed record Argument(Value Value, Shape Shape, Value[]? Window = null)
    {
        /// <summary>Zeros for what is not constant, which then has no part in the result.</summary>
        public Tensor ToTensor() => new(Shape, GraphBuilder.Numbers(Value.IsConstant ? Value : 0, Shape.Size));
    }
}
