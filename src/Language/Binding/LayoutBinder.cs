using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds what builds an array or moves its elements about. It needs only gathers and scatters at fixed positions.</summary>
internal sealed class LayoutBinder(Binder binder, Emitter emitter)
{
    public Expression BindArray(ArraySyntax array)
    {
        // Written-out numbers are data: they count as memory, not as operations.
        Expression[] items =
            [.. array.Items.Select(item => item is NumberSyntax number ? new Constant(number.Value) : binder.Expressions.Bind(item))];
        var itemShape = items.FirstOrDefault()?.Shape ?? Shape.Scalar;
        if (Array.FindIndex(items, item => item.Shape != itemShape) is >= 0 and var odd)
        {
            throw ShapeMistakes.UnevenItems(array.Items[odd].Span, itemShape, items[odd].Shape);
        }

        return itemShape.IsMatrix
            ? throw ShapeMistakes.TooManyDimensions(array.Span)
            : Join(array.Span, Budget.ShapeOf(array.Span, itemShape.Rank + 1, items.Length, itemShape.Size), items);
    }

    public Expression Concatenate(CallSyntax call)
    {
        var parts = binder.Expressions.BindArguments(call, "numbers and vectors", shapes => !shapes.Any(shape => shape.IsMatrix));
        return Join(call.Span, Budget.ShapeOf(call.Span, 1, parts.Sum(part => (double)part.Shape.Size)), parts);
    }

    public Expression Fill(CallSyntax call, double value)
    {
        double[] sizes = [.. call.Parts.Select(binder.Expressions.BindSize), 1];
        return emitter.Tabulate(call.Span, Budget.ShapeOf(call.Span, call.Arguments.Count, sizes[0], sizes[1]), _ => value);
    }

    /// <summary>A vector is a column, and so becomes a matrix of one row.</summary>
    public Expression Transpose(CallSyntax call)
    {
        var source = binder.Expressions.Bind(call.Arguments[0].Value);
        var (_, rows, columns) = source.Shape;
        return source.Shape.IsScalar ? source : Pick(call, source, Shape.Matrix(columns, rows), e => (e % rows * columns) + (e / rows));
    }

    public Expression Reverse(CallSyntax call)
    {
        var source = binder.Expressions.BindVector(call);
        return Pick(call, source, source.Shape, e => source.Shape.Size - 1 - e);
    }

    public Expression Differences(CallSyntax call)
    {
        var source = emitter.Simplify(call.Span, binder.Expressions.BindVector(call));
        var shape = Shape.Vector(Math.Max(source.Shape.Size - 1, 0));
        return emitter.Map(call.Span, Arithmetic.Subtract, Pick(call, source, shape, e => e + 1), Pick(call, source, shape, e => e));
    }

    /// <summary>The matrix with a vector on its diagonal, or the diagonal of a matrix.</summary>
    public Expression Diagonal(CallSyntax call)
    {
        static bool Fits(Shape[] shapes) => shapes[0].IsVector || (shapes[0].IsMatrix && shapes[0].Rows == shapes[0].Columns);
        var source = binder.Expressions.BindArguments(call, "a vector or a square matrix", Fits)[0];
        var n = source.Shape.Rows;
        if (source.Shape.IsMatrix)
        {
            return Pick(call, source, Shape.Vector(n), e => e * (n + 1));
        }

        var square = Budget.ShapeOf(call.Span, 2, n, n);
        return Pick(call, Join(call.Span, Shape.Vector(n + 1), [source, new Constant(0)]), square, e => e / n == e % n ? e % n : n);
    }

    public Expression Outer(CallSyntax call)
    {
        var sides = binder.Expressions.BindArguments(call, "two vectors", shapes => shapes.All(shape => shape.IsVector));
        var grid = Budget.ShapeOf(call.Span, 2, sides[0].Shape.Size, sides[1].Shape.Size);
        Expression left = Pick(call, sides[0], grid, e => e / grid.Columns), right = Pick(call, sides[1], grid, e => e % grid.Columns);
        return emitter.Map(call.Span, Arithmetic.Multiply, left, right);
    }

    /// <summary>Each element is that of the source at the given place. Both count from 0.</summary>
    private Expression Pick(CallSyntax call, Expression source, Shape shape, Func<int, int> place) =>
        emitter.Gather(call.Span, source, emitter.Tabulate(call.Span, shape, element => place(element) + 1));

    /// <summary>The parts' elements, one after another.</summary>
    private Expression Join(SourceSpan span, Shape shape, Expression[] parts)
    {
        var origin = parts.OfType<Constant>().FirstOrDefault(part => part.Origin is not null)?.Origin;
        var hasGaps = origin is null && parts.Any(part => part is Constant { HasGaps: true });
        var fixedPart = new Constant(emitter.Tabulate(span, shape, _ => 0).Value) { Origin = origin, HasGaps = hasGaps };
        List<(Expression Part, int Start)> varying = [];
        var next = 0;
        foreach (var part in parts.Where(part => part.Shape.Size > 0))
        {
            if (part is Constant constant)
            {
                constant.Value.Elements.CopyTo(fixedPart.Value.Elements, next);
            }
            else
            {
                varying.Add((part, next));
            }

            next += part.Shape.Size;
        }

        if (varying.Count == 0)
        {
            return fixedPart;
        }

        var result = parts.Any(part => part is Constant) ? emitter.Store(span, fixedPart).Variable : emitter.NewVariable(span, shape);
        foreach (var (part, start) in varying)
        {
            emitter.Scatter(span, result, emitter.Tabulate(span, part.Shape, element => start + element + 1), part);
        }

        return new Read(result);
    }
}
