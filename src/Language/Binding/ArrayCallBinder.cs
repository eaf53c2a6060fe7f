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
    private static readonly ArrayFunction Product = new MatrixProduct();

    public Expression Apply(CallSyntax call, ArrayFunction function) => Apply(call, function, BindArguments(call, function));

    /// <summary>A function that marks a matrix it cannot take by a NaN in its result.</summary>
    public Expression Factorise(CallSyntax call, ArrayFunction function, string needs)
    {
        var bound = BindArguments(call, function);
        var result = Apply(call, function, bound);
        var check = new Require(result, Domain.AnyNumber, Faults.BadMatrix(call.Span, call.Callee.Name, needs), [result])
        {
            ShownWhole = function is Cholesky ? bound[0].Argument.Source : null,
        };
        return emitter.Require(check) ? result : emitter.Store(call.Span, result);
    }

    /// <summary>Without a second argument, the median.</summary>
    public Expression Quantile(CallSyntax call)
    {
        var (values, _) = BindArgument(call.Arguments[0].Value, reduced: true);
        RefuseOneNumber(call, values);
        var p = call.Arguments is [_, var level] ? binder.Expressions.BindProbability(level.Value) : new Constant(0.5);
        return emitter.Compute(call.Span, Quantiles, p.Shape, values, new ArrayArgument(p));
    }

    public Expression Length(CallSyntax call) => call.Arguments[0].Value is IndexSyntax index
        ? LengthOf(call.Span, binder.Indices.BindReduced(index).Argument)
        : new Constant(binder.Expressions.Bind(call.Arguments[0].Value).Shape.Size);

    /// <summary>How many elements of the argument pass the test against 0.</summary>
    public Expression Count(CallSyntax call, ElementFunction test)
    {
        var (argument, _) = BindArgument(call.Arguments[0].Value, reduced: true);
        var passed = emitter.Simplify(call.Span, emitter.Map(call.Span, test, argument.Source, new Constant(0)));
        return emitter.Compute(call.Span, Reductions.Sum, Shape.Scalar, argument with { Source = passed });
    }

    public Expression Totals(CallSyntax call, bool ofRows)
    {
        var matrix = binder.Expressions.BindArguments(call, "a matrix", shapes => shapes[0].IsMatrix)[0];
        var (values, (_, rows, columns)) = (new ArrayArgument(emitter.Simplify(call.Span, matrix)), matrix.Shape);
        var ones = new ArrayArgument(emitter.Tabulate(call.Span, Shape.Vector(ofRows ? columns : rows), _ => 1));
        return ofRows
            ? emitter.Compute(call.Span, Product, Shape.Vector(rows), values, ones)
            : emitter.Compute(call.Span, Product, Shape.Vector(columns), ones, values);
    }

    /// <summary>Whoever asks for a statistic of one random number means that over all samples, and would silently get another.</summary>
    private static void RefuseOneNumber(CallSyntax call, ArrayArgument values)
    {
        if (values.Source is { Shape.IsScalar: true } and not Constant)
        {
            throw ShapeMistakes.StatisticOfOneNumber(call);
        }
    }

    private Expression Apply(CallSyntax call, ArrayFunction function, (ArrayArgument Argument, Shape Shape)[] bound)
    {
        var arguments = Array.ConvertAll(bound, argument => argument.Argument);
        var (first, last) = (bound[0].Shape, bound[^1].Shape);
        if (function == Reductions.Mean || function == Reductions.Variance || function == Reductions.Correlation)
        {
            RefuseOneNumber(call, arguments[0]);
        }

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

    private (ArrayArgument Argument, Shape Shape)[] BindArguments(CallSyntax call, ArrayFunction function) =>
        [.. call.Parts.Select(syntax => BindArgument(syntax, function.IsReduction))];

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
