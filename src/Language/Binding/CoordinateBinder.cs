using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Designs;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Language.Binding;

/// <summary>Emits the uniform, or the normal score, of each dimension of a sample under a <see cref="DrawScheme"/>.</summary>
internal sealed class CoordinateBinder
{
    private readonly Binder binder;
    private readonly Emitter emitter;
    private readonly DrawScheme scheme;
    private readonly ShiftTables? shift;

    /// <summary>The stratified uniform; along a shift, the mean of the scores still to come, in multiples of its direction.</summary>
    private readonly Variable lead;

    public CoordinateBinder(Binder binder, Emitter emitter, DrawScheme scheme)
    {
        (this.binder, this.emitter, this.scheme) = (binder, emitter, scheme);
        Variable New(Shape shape) => emitter.NewVariable(default, shape);
        shift = scheme.Shift is null ? null : ShiftTables.Of(scheme.Shift);
        lead = New(Shape.Scalar);
        Variables = new SchemeVariables(
            scheme.Points is not null || scheme.Strata is not null ? New(Shape.Scalar) : null,
            New(Shape.Scalar),
            scheme.Watched is null ? null : New(Shape.Vector(scheme.Shift!.Length + 1)),
            scheme.Watched is null ? null : New(Shape.Scalar))
        {
            Shifts = shift is not null,
        };
    }

    public SchemeVariables Variables { get; }

    private bool StratifiesAlongShift => scheme.Strata is not null && shift?.HasDirection == true;

    /// <summary>What precedes the model's first statement.</summary>
    public void Begin(SourceSpan span)
    {
        foreach (var variable in new[] { Variables.Dimensions, Variables.Scores, Variables.Level }.OfType<Variable>())
        {
            emitter.Emit(new Assign(variable, new Constant(variable == Variables.Level ? double.NegativeInfinity : 0)));
        }

        if (scheme.Strata is not var (count, ofPair))
        {
            return;
        }

        var pair = Formula.Apply(Arithmetic.Modulo, Floor(Of(Variables.SampleNumber!) / 2), ofPair.Length) + 1;
        var stratum = Lower(span, ofPair.Length == count ? pair - 1 : new Selection(Table(ofPair.Select(k => (double)k)), pair));
        var uniform = Min((stratum + Draw(span, Shape.Scalar)) / count, Lanes.BelowOne);
        Set(span, lead, StratifiesAlongShift ? Formula.Apply(InverseNormalFunction.Instance, uniform) : uniform);
        if (ofPair.Length != count)
        {
            var logWeights = ofPair.CountBy(k => k)
                .OrderBy(pairs => pairs.Key)
                .Select(pairs => Log((double)ofPair.Length / count / pairs.Value));
            Weigh(span, new Selection(Table(logWeights.Select(log => log.Number!.Value)), stratum + 1));
        }
    }

    /// <summary>The next dimensions, in a shape. The score is null without a shift, and takes the uniform's place with one.</summary>
    public (Formula Uniform, Formula? Score) Next(SourceSpan span, Shape shape)
    {
        var flat = shape.IsScalar ? shape : Shape.Vector(shape.Size);
        Formula Reshaped(Formula values) => shape == flat ? values : new Selection(values, new Numbering(shape));
        var uniform = scheme.Mirrors ? 1 - Draw(span, flat) : Draw(span, flat);
        if (Variables.SampleNumber is null && scheme.Shift is null)
        {
            return (Reshaped(uniform), null);
        }

        var dimension = Operand.Of(emitter.Store(span, new Read(Variables.Dimensions))) + new Numbering(flat);
        Set(span, Variables.Dimensions, Of(Variables.Dimensions) + flat.Size);
        uniform = scheme.Points is { } points ? Formula.Apply(points, uniform, Of(Variables.SampleNumber!), dimension)
            : scheme.Strata is not null && !StratifiesAlongShift ? Choose(Equal(dimension, 1), Of(lead), uniform)
            : uniform;
        return (Reshaped(uniform), shift is null ? null : Reshaped(Shifted(span, uniform, dimension, shift)));
    }

    private static Formula Of(Variable variable) => Operand.Of(new Read(variable));

    private Formula Shifted(SourceSpan span, Formula uniform, Formula dimension, ShiftTables tables)
    {
        var place = Lower(span, Min(dimension, tables.Shift.Length));
        Formula At(double[] entries) => new Selection(new Literal(Tensor.Vector(entries)), place);
        var score = Lower(span, Formula.Apply(InverseNormalFunction.Instance, uniform));
        if (StratifiesAlongShift)
        {
            var kick = Lower(span, At(tables.Kick) * score);
            var mean = score.Shape.IsScalar ? Of(lead) : Of(lead) - (new ArrayApplication(new CumulativeSum(), kick) - kick);
            score = Lower(span, (At(tables.Direction) * mean) + (At(tables.Spread) * score));
            Set(span, lead, Of(lead) - (kick.Shape.IsScalar ? kick : Sum(kick)));
        }

        if (Variables.Scores is { } scores)
        {
            emitter.Scatter(span, scores, ((Operand)place).Value, ((Operand)score).Value);
        }

        var by = At(tables.Shift);
        Weigh(span, -by * (score + (by / 2)));
        return score + by;
    }

    private Formula Draw(SourceSpan span, Shape shape)
    {
        var target = emitter.NewVariable(span, shape);
        emitter.Emit(Semantics.Draw.OfUniform(target, span));
        return Of(target);
    }

    private static Literal Table(IEnumerable<double> entries) => new(Tensor.Vector([.. entries]));

    private Formula Lower(SourceSpan span, Formula formula) => Operand.Of(new FormulaLowering(binder, span, "").LowerAll(formula)[0]);

    private void Set(SourceSpan span, Variable variable, Formula value) =>
        emitter.Emit(new Assign(variable, new FormulaLowering(binder, span, "").Lower(value, variable.Shape)));

    private void Weigh(SourceSpan span, Formula terms) =>
        binder.Weights.Compensate(span, new FormulaLowering(binder, span, "").Lower(terms, terms.Shape));
}
