using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds calls of the functions of whole arrays.</summary>
internal sealed class ArrayCallBinder(Binder binder, Emitter emitter)
{
    private static readonly ArrayFunction Quantiles = new SampleQuantile();

    public Expression Apply(CallSyntax call, ArrayFunction function)
    {
        var bound = call.Parts.Select(syntax => BindArgument(syntax, function.IsReduction)).ToArray();
        var arguments = Array.ConvertAll(bound, argument => argument.Argument);
        var (first, last) = (bound[0].Shape, bound[^1].Shape);
        if (arguments is [var a, var b] && (a.Window ?? b.Window) is not null && first.IsVector && last.IsVector)
        {
            Expression[] lengths = [LengthOf(call.Span, a), LengthOf(call.Span, b)];
            emitter.Require(
                emitter.Map(call.Span, Logic.Equal, lengths), Domain.True, Faults.UnequalSlices(call.Span, call.Callee.Name), lengths);
            last = first;
        }
        else if (arguments is [{ Window: not null }, _] or [_, { Window: not null }])
        {
            throw ShapeMistakes.ArgumentShapes(call, "two vectors when a slice varies in length", [first, last]);
        }

        return function.ResultShape(first, last) is { } shape
            ? emitter.Compute(call.Span, function, shape, arguments)
            : throw ShapeMistakes.ArgumentShapes(call, function.Expects, bound.Select(argument => argument.Shape));
    }

    /// <summary>A function that marks a matrix it cannot take by a NaN in its result.</summary>
    public Expression Factorise(CallSyntax call, ArrayFunction function, string needs) =>
        emitter.Checked(Apply(call, function), Domain.AnyNumber, Faults.BadMatrix(call.Span, call.Callee.Name, needs));

    /// <summary>Without a second argument, the median.</summary>
    public Expression Quantile(CallSyntax call)
    {
        var (values, _) = BindArgument(call.Arguments[0].Value, reduced: true);
        var p = call.Arguments is [_, var level] ? binder.Expressions.BindProbability(level.Value) : new Constant(0.5);
        return emitter.Compute(call.Span, Quantiles, p.Shape, values, new ArrayArgument(p));
    }

    public Expression Length(CallSyntax call) => call.Arguments[0].Value is IndexSyntax index
        ? LengthOf(call.Span, binder.Indices.BindReduced(index).Argument)
        : new Constant(binder.Expressions.Bind(call.Arguments[0].Value).Shape.Size);

    public Expression Zeros(CallSyntax call)
    {
        double[] sizes = [.. call.Parts.Select(binder.Expressions.BindSize), 1];
        return emitter.Tabulate(call.Span, Budget.ShapeOf(call.Span, call.Arguments.Count, sizes[0], sizes[1]), _ => 0);
    }

    /// <summary>A vector is a column, and so becomes a matrix of one row.</summary>
    public Expression Transpose(CallSyntax call)
    {
        var source = binder.Expressions.Bind(call.Arguments[0].Value);
        var (_, rows, columns) = source.Shape;
        return source.Shape.IsScalar
            ? source
            : emitter.Gather(
                call.Span, source, emitter.Tabulate(call.Span, Shape.Matrix(columns, rows), e => (e % rows * columns) + (e / rows) + 1));
    }

    private Expression LengthOf(SourceSpan span, ArrayArgument argument) => argument.Window is { } window
        ? emitter.Simplify(span, emitter.Map(span, Arithmetic.Multiply, window.Rows, window.Columns))
        : new Constant(argument.Source.Shape.Size);

    private (ArrayArgument Argument, Shape Shape) BindArgument(ExpressionSyntax syntax, bool reduced)
    {
        if (reduced && syntax is IndexSyntax index)
        {
            return binder.Indices.BindReduced(index);
        }

        var value = emitter.Simplify(syntax.Span, binder.Expressions.Bind(syntax));
        return (new ArrayArgument(value), value.Shape);
    }
}
