using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds one "observe", which passes over the values that are missing in the inputs.</summary>
/// <param name="binder">The model's.</param>
/// <param name="emitter">The model's.</param>
/// <param name="observe">The statement.</param>
/// <param name="given">Its value, bound.</param>
/// <param name="weigh">Adds log densities to the sample's weight.</param>
internal sealed class ObservationBinder(
    Binder binder, Emitter emitter, ObserveSyntax observe, Expression given, Action<Expression, Subset?> weigh)
{
    /// <summary>Variables may each read the one before twice, so to write them all out could take for ever.</summary>
    private const int MaxDefinitions = 50;

    private Expression observed = given;
    private int definitions;

    private SourceSpan Span => observe.Value.Span;

    private Shape Shape => observed.Shape;

    private Distribution Distribution => DistributionCatalogue.ByName[observe.Law.Call.Callee.Name];

    public void Bind()
    {
        observed = WrittenOut(observed);
        Expression[] data = [.. emitter.Gaps.DataIn(observed), .. ComparedData()];
        if (data is [])
        {
            ObserveAll();
            return;
        }

        var isAnyMissing = data.Select(part => emitter.Map(Span, Logic.NotEqual, part, part))
            .Aggregate((one, other) => emitter.Map(Span, Logic.Or, one, other));
        var isMissing = emitter.Simplify(Span, emitter.Broadcast(Span, isAnyMissing, Shape));
        if (isMissing is Constant known)
        {
            ObserveKnown(known.Value.Elements);
        }
        else if (Shape.IsScalar || Distribution is VectorDistribution)
        {
            SkipOr(emitter.Map(Span, Logic.Equal, emitter.Total(Span, isMissing), new Constant(Shape.Size)), Shape.Size, ObserveAll);
        }
        else
        {
            ObserveOneByOne(isMissing);
        }
    }

    private static bool HasCall(ExpressionSyntax syntax) => syntax is CallSyntax || syntax.Parts.Any(HasCall);

    /// <summary>A comparison with a missing value is false, but "observe y > 0" has seen nothing there.</summary>
    private Expression[] ComparedData() =>
        observe.Value is ChainSyntax { IsCondition: true, Links: [{ Operator.Text: not ("and" or "or") }] }
            ? [.. observe.Value.Parts.Where(ReadsGaps).Where(side => !HasCall(side)).Select(binder.Expressions.Bind)
                .SelectMany(emitter.Gaps.DataIn)]
            : [];

    private bool ReadsGaps(ExpressionSyntax syntax) => syntax is NameSyntax
        ? emitter.Gaps.DataIn(binder.Expressions.Bind(syntax)).Any()
        : !HasCall(syntax) && syntax.Parts.Any(ReadsGaps);

    /// <summary>The value with the variables that were computed from data with gaps replaced by their definitions.</summary>
    private Expression WrittenOut(Expression value)
    {
        var source = (value as Gather)?.Source ?? value;
        if (source is Read read && emitter.Gaps.DefinitionOf(read.Variable) is { } definition && definitions++ < MaxDefinitions)
        {
            return WrittenOut(value is Gather gather ? Pick(definition, gather.Positions) : definition);
        }

        if (value is not Map map)
        {
            return value;
        }

        var operands = Array.ConvertAll(map.Operands, operand => operand.Shape == map.Shape ? WrittenOut(operand) : operand);
        return operands.SequenceEqual(map.Operands) ? map : emitter.Map(map.Span ?? Span, map.Function, operands);
    }

    private void ObserveAll()
    {
        var value = emitter.Simplify(Span, observed);
        Observe(value, binder.Laws.Bind(observe.Law), picked: null, subset: null);
    }

    /// <summary>Where the gaps are known before the model runs, what is left is observed as one array.</summary>
    private void ObserveKnown(double[] isMissing)
    {
        var isByRows = Distribution is VectorDistribution;
        var width = isByRows ? (Shape.IsMatrix ? Shape.Columns : Shape.Size) : 1;
        bool IsSeen(int unit) => isMissing.AsSpan(unit * width, width).Contains(0);
        int[] units = [.. Enumerable.Range(0, Shape.Size / Math.Max(width, 1)).Where(IsSeen)];
        var skipped = Shape.Size - (units.Length * width);
        if (skipped == 0)
        {
            ObserveAll();
            return;
        }

        Skip(skipped);
        if (units is [])
        {
            weigh(new Constant(0), null);
            return;
        }

        var shape = isByRows ? Shape.Matrix(units.Length, width) : Shape.Vector(units.Length);
        var picked = emitter.Tabulate(Span, shape, element => (units[element / width] * width) + (element % width) + 1);
        var value = emitter.Simplify(Span, Pick(observed, picked));
        var law = binder.Laws.Bind(Distribution is { TakesArrays: true } or OwnDensity || isByRows ? observe.Law : Filled(isMissing));
        Observe(value, Pick(law, picked), picked, new Subset(isByRows ? Shape.Vector(Shape.Rows) : Shape, units));
    }

    private void ObserveOneByOne(Expression isMissing)
    {
        var law = binder.Laws.Bind(observe.Law);
        var element = new Read(emitter.NewVariable(Span, Shape.Scalar));
        var body = emitter.Collect(() => SkipOr(
            emitter.Gather(Span, isMissing, element),
            count: 1,
            () => Observe(emitter.Simplify(Span, Pick(observed, element)), Pick(law, element), element, subset: null)));
        emitter.Emit(new For(new Label(), emitter.Place(observe.Span), element.Variable, new Constant(1), new Constant(Shape.Size), body));
    }

    private void SkipOr(Expression isMissing, int count, Action bindObservation) =>
        emitter.Emit(new If(isMissing, emitter.Collect(() => Skip(count)), emitter.Collect(bindObservation)));

    private void Skip(int count) => emitter.Emit(new Skip(emitter.NewVariable(Span, Shape.Scalar), count));

    /// <param name="value">What is observed, or a part of it.</param>
    /// <param name="law">The law of that.</param>
    /// <param name="picked">The part's positions in the whole.</param>
    /// <param name="subset">The same, for a message on a term.</param>
    private void Observe(Expression value, Law law, Expression? picked, Subset? subset)
    {
        var log = binder.Laws.LogDensity(law, value);
        var isInside = new FormulaLowering(emitter, law).LowerAll(!law.Formulas.Excludes(Operand.Of(value)))[0];
        var (name, shape, position) = (observe.Value, observed) is (IndexSyntax index, Gather { Source: Constant data } element)
            ? (index.Target.Span, data.Shape, picked is null ? element.Positions : emitter.Gather(Span, element.Positions, picked))
            : (Span, Shape, picked);
        var site = Faults.Unobservable(observe.Span, name, shape, law.Span);
        Expression[] shown = position is null ? [value] : [value, position];
        if (value is Constant constant && constant.Value.Elements.Contains(double.NaN))
        {
            // No support excludes a NaN, since it compares as false.
            emitter.Require(emitter.Map(Span, Logic.Equal, value, value), Domain.True, site, shown);
        }

        emitter.Require(isInside, Domain.True, site, shown);
        weigh(log, subset);
    }

    /// <summary>
    /// The law, with another row's data in the place of any that a skipped row lacks as well. Its checks then pass there, and still
    /// name the right element elsewhere.
    /// </summary>
    private LawSyntax Filled(double[] isMissing)
    {
        var donor = Array.IndexOf(isMissing, 0);
        var rows = emitter.Tabulate(Span, Shape, element => (donor = isMissing[element] == 0 ? element : donor) + 1);
        ExpressionSyntax Fill(ExpressionSyntax syntax)
        {
            var value = WrittenOut(binder.Expressions.Bind(syntax));
            return new BoundSyntax(syntax.Span, value.Shape == Shape && emitter.Gaps.DataIn(value).Any() ? Pick(value, rows) : value);
        }

        var (call, bounds) = (observe.Law.Call, observe.Law.Bounds);
        return observe.Law with
        {
            Call = call with { Arguments = [.. call.Arguments.Select(argument => argument with { Value = Fill(argument.Value) })] },
            Bounds = bounds is null ? null : bounds with { First = Fill(bounds.First), Last = Fill(bounds.Last) },
        };
    }

    /// <summary>It picks from the operands, since a NaN that is computed and then left out would still spoil a gradient.</summary>
    private Expression Pick(Expression value, Expression positions) => value switch
    {
        { Shape.IsScalar: true } => value,
        Map map => emitter.Broadcast(
            Span,
            emitter.Map(map.Span ?? Span, map.Function, Array.ConvertAll(map.Operands, operand => Pick(operand, positions))),
            positions.Shape),
        _ => emitter.Gather(Span, value, positions),
    };

    private Law Pick(Law law, Expression positions)
    {
        if (law.Distribution is VectorDistribution || law.Shape.IsScalar)
        {
            return law;
        }

        Expression Part(Expression value) => emitter.Simplify(Span, Pick(value, positions));
        LawBinder.ShapeWith(law, observed);
        return law with
        {
            Shape = positions.Shape,
            Arguments = law.Distribution.TakesArrays ? law.Arguments : Array.ConvertAll(law.Arguments, Part),
            Interval = law.Interval is var (lower, upper, logMass) ? new Interval(Part(lower), Part(upper), Part(logMass)) : null,
        };
    }
}
