using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;

namespace Ulam.Language.Binding;

internal sealed class DrawBinder(Binder binder, Emitter emitter)
{
    public void Bind(DrawSyntax draw)
    {
        var (name, element) = draw.Target;
        var existing = binder.Frame.Names.Find(name.Name);
        var law = binder.Laws.Bind(draw.Law, existing);
        var positions = element is not null && existing is not null ? binder.Indices.BindPositions(element, existing.Shape) : null;
        var shape = positions?.Shape ?? (element is null ? law.Shape : NewShape(element));
        if (element is not null && !law.Shape.IsScalar && law.Shape != shape && !law.FitsRowsOf(shape))
        {
            throw ShapeMistakes.PartMismatch(element.Span, shape, law.Shape);
        }

        if (existing is not null && positions is not null && !CoversAll(positions, existing.Shape))
        {
            var drawn = emitter.NewVariable(draw.Span, shape);
            Emit(drawn, law);
            emitter.Scatter(draw.Span, existing, positions, new Read(drawn));
            return;
        }

        Emit(binder.Statements.Declare(name, shape), law);
    }

    /// <summary>Emits one <see cref="IDraw"/>; for a vector law and a matrix, a loop that has one for each row.</summary>
    public void Emit(Variable target, Law law)
    {
        var lowering = new FormulaLowering(binder, law);
        if (law.FitsRowsOf(target.Shape))
        {
            lowering.ForEachRow(target.Shape, (_, positions) =>
            {
                var row = emitter.NewVariable(law.Span, law.Shape);
                Emit(row, law);
                emitter.Scatter(law.Span, target, positions, new Read(row));
            });
        }
        else if (law.Interval is null && law.Distribution.CreateSampler(law.ArgumentFormulas) is { } sampler)
        {
            binder.Budget.Hold(law.Span, sampler.TableSize);
            emitter.Emit(new Draw(target, law, sampler));
        }
        else
        {
            var body = emitter.Collect(() => emitter.Assign(target, lowering.Lower(Sample(law, target.Shape), target.Shape)), certain: true);
            emitter.Emit(new ComposedDraw(target, law, body));
        }

        emitter.Known[target] = null;
    }

    private static Formula Sample(Law law, Shape shape) => law.Interval is not null && law.Distribution.IsProper
        ? law.Formulas.Invert(Tails.OfUniform(Uniform.Standard(shape)))
        : law.Distribution.Sample(law.ArgumentFormulas, shape);

    private static bool CoversAll(Expression positions, Shape shape) =>
        positions.Shape == shape && positions is Constant constant && constant.Value.Elements.Index().All(place => place.Item == place.Index + 1);

    /// <summary>The shape that x[1..n] or x[1..n, 1..m] gives a new array.</summary>
    private Shape NewShape(IndexSyntax element)
    {
        double[] sizes = [.. element.Indices.Cast<RangeSyntax>().Select(Size), 1];
        return element.Indices.Count > 2
            ? throw ShapeMistakes.TooManyDimensions(element.Span)
            : Budget.ShapeOf(element.Span, element.Indices.Count, sizes[0], sizes[1]);
    }

    private double Size(RangeSyntax range) => binder.Expressions.Bind(range.First) is Constant { Number: 1 }
        ? binder.Expressions.BindSize(range.Last)
        : throw ShapeMistakes.CreatedFromOne(range.First.Span);
}
