using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Turns ranges, indices, slices and gathers into checked positions.</summary>
internal sealed class IndexBinder(Binder binder, Emitter emitter)
{
    /// <summary>A range reaches an end that rounding has left this short of a step, as in R: 0.3 / 0.1 is below 3.</summary>
    public const double RangeSlack = 1e-10;

    private static readonly Constant One = new(1);

    public (Expression First, Expression Last) BindBounds(RangeSyntax range)
    {
        Expression Bind(ExpressionSyntax end, string role) => binder.Expressions.Bind(end) switch
        {
            { Shape.IsScalar: true } bound => bound,
            _ when end is ChainSyntax => throw ShapeMistakes.RangeTakesAll(range),
            var array => throw ShapeMistakes.NotANumber(end.Span, role, array.Shape),
        };
        return (Bind(range.First, "a range's start"), Bind(range.Last, "a range's end"));
    }

    public Expression BindRangeValue(RangeSyntax range)
    {
        var (first, last) = BindBounds(range);
        var hasCondition = range.First.IsCondition || range.Last.IsCondition;
        return Enumerate(range.Span, first, LengthOf(range.Span, first, last)
            ?? throw (hasCondition ? ShapeMistakes.RangeTakesAll(range) : ShapeMistakes.SizeNotFixed(range.Span)));
    }

    public Expression BindRead(IndexSyntax index)
    {
        var source = emitter.Simplify(index.Target.Span, binder.Expressions.Bind(index.Target));
        return emitter.Gather(index.Span, source, BindPositions(index, source.Shape));
    }

    /// <summary>The positions that an index picks, in the shape of what it picks.</summary>
    public Expression BindPositions(IndexSyntax index, Shape shape)
    {
        var axes = BindAxes(index, shape);
        return axes.FirstOrDefault(axis => axis.Count is not null) is { } varying
            ? throw ShapeMistakes.SizeNotFixed(varying.Span)
            : Combine(index.Span, shape, axes);
    }

    /// <summary>
    /// An argument of a reduction, which may be a slice of varying length. The shape is then the largest that it can have.
    /// </summary>
    public (ArrayArgument Argument, Shape Shape) BindReduced(IndexSyntax index)
    {
        var span = index.Span;
        var source = emitter.Simplify(index.Target.Span, binder.Expressions.Bind(index.Target));
        var axes = BindAxes(index, source.Shape);
        if (axes.All(axis => axis.Count is null))
        {
            var picked = emitter.Simplify(span, emitter.Gather(span, source, Combine(span, source.Shape, axes)));
            return (new ArrayArgument(picked), picked.Shape);
        }

        // The other axis, if it picks several places, is gathered first; the window then takes all of it.
        var lengths = new[] { source.Shape.Rows, source.Shape.Columns };
        if (Array.FindIndex(axes, axis => !axis.Places.Shape.IsScalar) is >= 0 and var listed)
        {
            Axis[] whole = [.. axes.Select((axis, i) => i == listed ? axis : new Axis(span, Enumerate(span, One, lengths[i])))];
            source = emitter.Simplify(span, emitter.Gather(span, source, Combine(span, source.Shape, whole)));
            axes[listed] = new Axis(span, One, new Constant(axes[listed].Places.Shape.Size));
        }

        var first = emitter.Simplify(span, Combine(span, source.Shape, axes));
        var window = new Window(first, axes[0].Count ?? One, axes.ElementAtOrDefault(1)?.Count ?? One);
        return (new ArrayArgument(source, window),
            axes.Count(axis => axis.Count is not null) == 2 ? source.Shape : Shape.Vector(source.Shape.Size));
    }

    private static int? LengthOf(SourceSpan span, Expression first, Expression last) => LinearForm.Difference(last, first) switch
    {
        null => null,
        double.NaN => throw ShapeMistakes.BadSize(span, double.NaN),
        { } difference => Budget.ShapeOf(span, 1, Math.Max(Math.Floor(difference + RangeSlack) + 1, 0)).Rows,
    };

    private Expression Enumerate(SourceSpan span, Expression first, int length) => first is Constant { Number: { } start }
        ? emitter.Tabulate(span, Shape.Vector(length), step => start + step)
        : emitter.Map(span, Arithmetic.Add, first, emitter.Tabulate(span, Shape.Vector(length), step => step));

    private Axis[] BindAxes(IndexSyntax index, Shape shape)
    {
        Axis Bind(int i) => BindAxis(index, index.Indices.ElementAtOrDefault(i), i == 0 ? shape.Rows : shape.Columns);
        return index.Indices.Count > shape.Rank
            ? throw ShapeMistakes.IndexCount(index, shape)
            : [.. Enumerable.Range(0, shape.Rank).Select(Bind)];
    }

    private Axis BindAxis(IndexSyntax index, ExpressionSyntax? syntax, int length)
    {
        var span = syntax?.Span ?? index.Span;
        var valid = new Domain(1, length, "an index", WholeOnly: true);
        var site = Faults.BadIndex(span, index.Target.Span, length);
        Expression Checked(Expression place) =>
            emitter.Checked(place, valid, place.Shape.IsScalar ? site : site with { Remedy = Faults.RemedyForIndices });
        switch (syntax)
        {
            case null:
                return new Axis(span, Enumerate(span, One, length));
            case not RangeSyntax:
                var places = binder.Expressions.Bind(syntax);
                return places.Shape.IsMatrix && index.Indices.Count > 1
                    ? throw ShapeMistakes.TooManyDimensions(span)
                    : new Axis(span, Checked(places));
        }

        var (first, last) = BindBounds((RangeSyntax)syntax);
        var fixedLength = LengthOf(span, first, last);
        (first, last) = (emitter.Simplify(span, first), emitter.Simplify(span, last));

        // An empty slice reads nothing, so its bounds may lie anywhere.
        if (fixedLength is { } count)
        {
            var isInside = count == 0 || emitter.Require(last, valid, site, last);
            first = count == 0 ? One : Checked(first);
            return new Axis(span, Enumerate(span, isInside ? first : emitter.Store(span, first), count));
        }

        var isEmpty = emitter.Simplify(span, emitter.Map(span, Logic.Less, last, first));
        var checks = emitter.Collect(() => Array.ForEach([first, last], bound => emitter.Require(bound, valid, site, bound)));
        emitter.Emit(new If(isEmpty, [], checks));
        Expression UnlessEmpty(Expression value, double whenEmpty) =>
            emitter.Simplify(span, emitter.Map(span, Logic.Choose, isEmpty, new Constant(whenEmpty), value));
        var steps = emitter.Map(span, Arithmetic.Subtract, last, first);
        return new Axis(span, UnlessEmpty(first, 1), UnlessEmpty(emitter.Map(span, Arithmetic.Add, steps, One), 0));
    }

    private Expression Combine(SourceSpan span, Shape shape, Axis[] axes)
    {
        if (axes is not [{ Places: var rows }, { Places: var columns }])
        {
            return axes[0].Places;
        }

        var rowStarts = emitter.Map(span, Arithmetic.MultiplyAdd, rows, new Constant(shape.Columns), new Constant(-shape.Columns));
        if (rows.Shape.IsScalar || columns.Shape.IsScalar)
        {
            return emitter.Map(span, Arithmetic.Add, rowStarts, columns);
        }

        var grid = rows.Shape.IsMatrix
            ? throw ShapeMistakes.TooManyDimensions(span)
            : Budget.ShapeOf(span, 2, rows.Shape.Size, columns.Shape.Size);
        return emitter.Map(
            span,
            Arithmetic.Add,
            emitter.Gather(span, rowStarts, emitter.Tabulate(span, grid, element => (element / grid.Columns) + 1)),
            emitter.Gather(span, columns, emitter.Tabulate(span, grid, element => (element % grid.Columns) + 1)));
    }

    /// <summary>The checked places along one dimension; or, with a count, the first of a run of varying length.</summary>
    private sealed record Axis(SourceSpan Span, Expression Places, Expression? Count = null);
}
