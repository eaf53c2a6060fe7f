using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>What a "~" is bound for. No pass can make a prior of a draw, since each takes models that the other refuses.</summary>
internal enum DrawMode
{
    /// <summary>It draws, from its proposal if it has a "via". An improper law is refused.</summary>
    Simulation,

    /// <summary>The same, but a draw of a univariate law has no body yet, since a scheme that inverts would only throw it away.</summary>
    Inversion,

    /// <summary>It is a <see cref="PriorDraw"/>, for a Markov chain, and its "via" is not bound at all.</summary>
    Prior,
}

internal sealed class DrawBinder(Binder binder, Emitter emitter, DrawMode mode)
{
    public void Bind(DrawSyntax draw)
    {
        var (name, element) = draw.Target;
        var existing = binder.Frame.Names.Find(name.Name);
        var law = binder.Laws.Bind(draw.Law, existing);
        var proposal = draw.Proposal is null || mode == DrawMode.Prior ? null : binder.Laws.Bind(draw.Proposal, existing);
        var positions = element is not null && existing is not null ? binder.Indices.BindPositions(element, existing.Shape) : null;
        var ofLaw = law.Shape.IsScalar ? (proposal ?? law).Shape : law.Shape;
        var shape = positions?.Shape ?? (element is null ? ofLaw : NewShape(element));
        bool Misfits(Law? given) => given is { Shape.IsScalar: false } && given.Shape != shape && !given.FitsRowsOf(shape);
        if (Array.Find([law, proposal], Misfits) is { } misfit)
        {
            throw ShapeMistakes.PartMismatch(element?.Span ?? misfit.Span, shape, misfit.Shape);
        }

        var isPart = existing is not null && positions is not null && !CoversAll(positions, existing.Shape);
        var target = isPart ? emitter.NewVariable(draw.Span, shape) : binder.Statements.Declare(name, shape);
        if (mode == DrawMode.Prior)
        {
            var (whole, part) = ((existing ?? target).Shape, isPart ? positions : null);
            AroundConstants(target, law, (drawn, prior) => EmitWithPrior(drawn, prior, name.Name, whole, part, draw.Proposal is not null));
        }
        else if (proposal is null && law.Formulas.IsConstant.Number == 1)
        {
            // The unread draw keeps later ones on their random numbers, as a sweep that ends at a constant needs.
            EmitDraw(emitter.NewVariable(draw.Span, shape), law);
            emitter.Assign(target, emitter.Broadcast(draw.Span, law.Arguments[0], shape));
            emitter.Known[target] = null;
        }
        else
        {
            EmitDraw(target, proposal ?? law);
        }

        if (proposal is not null)
        {
            binder.Weights.Correct(draw.Span, target, law, proposal);
            KeepInSupport(draw.Span, target, law, proposal);
        }

        if (isPart)
        {
            emitter.Scatter(draw.Span, existing!, positions!, new Read(target));
        }
    }

    private void EmitDraw(Variable target, Law law)
    {
        if (mode == DrawMode.Inversion && law.Distribution is UnivariateDistribution)
        {
            emitter.Emit(new ComposedDraw(target, law, []));
            emitter.Known[target] = null;
        }
        else
        {
            DrawLowering.Emit(emitter, target, law);
        }
    }

    /// <summary>
    /// A proposal outside the law's support has no weight. The law's median takes its place, so that the rest of the sample meets no
    /// value that the model rules out, such as a negative sd.
    /// </summary>
    private void KeepInSupport(SourceSpan span, Variable drawn, Law law, Law proposal)
    {
        var (wanted, used) = (law.Formulas.Support, proposal.Formulas.Support);
        var fitsBelow = wanted.Lower.Number is double.NegativeInfinity || wanted.Lower.Number <= used.Lower.Number;
        var fitsAbove = wanted.Upper.Number is double.PositiveInfinity || wanted.Upper.Number >= used.Upper.Number;
        if (law.Distribution is not UnivariateDistribution { IsProper: true } || (fitsBelow && fitsAbove))
        {
            return;
        }

        Expression Lower(Formula formula) => new FormulaLowering(emitter, law).Lower(formula, drawn.Shape);
        var x = Operand.Of(new Read(drawn));
        var hasNoWeight = emitter.Map(span, Logic.Equal, new Read(binder.Weights.LogWeight!), new Constant(double.NegativeInfinity));
        var replace = emitter.Collect(
            () => emitter.Assign(drawn, Lower(Notation.Choose(law.Formulas.Excludes(x), law.Formulas.Quantile(0.5), x))));
        emitter.Emit(new If(hasNoWeight, replace, []));
        emitter.Known[drawn] = null;
    }

    /// <summary>
    /// A chain needs a density, which a law whose min and max are equal lacks. Such an element is drawn from a wider law, and the constant
    /// then takes its place. Nothing depends on the value drawn, so the posterior of the rest is as it should be.
    /// </summary>
    private void AroundConstants(Variable target, Law law, Action<Variable, Law> draw)
    {
        var lowering = new FormulaLowering(emitter, law);
        var isConstant = Operand.Of(lowering.LowerAll(law.Formulas.IsConstant)[0]);
        if (law.Distribution is not RangeDistribution range || isConstant.Known?.Elements.Contains(1) == false)
        {
            draw(target, law);
            return;
        }

        var wider = law with { Arguments = lowering.LowerAll(range.Widened(law.ArgumentFormulas)) };
        if (law.Interval is var (lower, upper, logMass))
        {
            var bounds = lowering.LowerAll(
                Notation.Choose(isConstant, double.NegativeInfinity, Operand.Of(lower)),
                Notation.Choose(isConstant, double.PositiveInfinity, Operand.Of(upper)));
            wider = wider with { Interval = new(bounds[0], bounds[1], logMass) };
        }

        var drawn = emitter.NewVariable(law.Span, target.Shape);
        draw(drawn, wider);
        var value = Notation.Choose(isConstant, law.ArgumentFormulas[0], Operand.Of(new Read(drawn)));
        emitter.Assign(target, lowering.Lower(value, target.Shape));
        emitter.Known[target] = null;
    }

    private void EmitWithPrior(Variable target, Law law, string name, Shape whole, Expression? positions, bool hasProposal)
    {
        // An improper law cannot be drawn from, but its target must count as drawn.
        var drawn = law.Distribution.IsProper ? law : Placeholder(law.Span);
        var body = emitter.Collect(() => DrawLowering.Emit(emitter, target, drawn), certain: true);
        (Expression Lower, Expression Upper) bounds = (new Constant(0), new Constant(0));
        var support = emitter.Collect(() => bounds = binder.Laws.Support(law));
        Expression? log = null;
        var hasDensity = law.Formulas.LogDensity(Operand.Of(new Read(emitter.NewVariable(law.Span, law.Shape))), 0) is not null;
        var density = emitter.Collect(() => log = hasDensity ? binder.Laws.LogDensity(law, new Read(target)) : null);
        var prior = new Prior(name, whole, positions, support, bounds.Lower, bounds.Upper, density, log) { HasProposal = hasProposal };
        emitter.Emit(new PriorDraw(target, law, body, prior));
    }

    private static Law Placeholder(SourceSpan span) => new(span, Normal.Instance, [new Constant(0), new Constant(1)], Shape.Scalar);

    private static bool CoversAll(Expression positions, Shape shape) =>
        positions.Shape == shape && positions is Constant constant
            && constant.Value.Elements.Index().All(place => place.Item == place.Index + 1);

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
