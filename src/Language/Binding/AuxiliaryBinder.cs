using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds "control" and "stratify": values that are kept beside the outputs, to sharpen their estimates.</summary>
internal sealed class AuxiliaryBinder(Binder binder, Emitter emitter)
{
    private readonly List<Control> controls = [];

    public IReadOnlyList<Control> Controls => controls;

    public Stratifier? Stratifier { get; private set; }

    public void Bind(ControlSyntax control)
    {
        var span = control.Value.Span;
        var value = emitter.Store(span, binder.Expressions.Bind(control.Value));
        var expected = binder.Expressions.Bind(control.Expected) is Constant fixedMean && fixedMean.Value.Elements.All(double.IsFinite)
            ? fixedMean
            : throw ReductionMistakes.MeanNotFixed(control.Expected.Span);
        if (!expected.Shape.IsScalar && expected.Shape != value.Shape)
        {
            throw ShapeMistakes.Mismatch(control.Span, value.Shape, expected.Shape);
        }

        emitter.Require(value, Domain.Finite, Faults.NotFinite(span, "the control", span.Brief, value.Shape), value);
        controls.Add(new Control(span, value.Variable, expected.Value.Elements));
        if (controls.Sum(each => (long)each.Value.Shape.Size) > Limits.Controls)
        {
            throw ReductionMistakes.TooManyControls(control.Span);
        }
    }

    public void Bind(StratifySyntax stratify)
    {
        var span = Stratifier is null ? stratify.Value.Span : throw ReductionMistakes.StratifiedTwice(stratify.Span);
        var value = emitter.Store(span, binder.Expressions.BindNumber(stratify.Value, "the value to stratify on"));
        emitter.Require(value, Domain.Finite, Faults.NotFinite(span, "the stratifying value", span.Brief, value.Shape), value);
        var law = binder.Laws.Bind(stratify.Law);
        if (law is not { Distribution: UnivariateDistribution family, Shape.IsScalar: true })
        {
            throw ReductionMistakes.CannotStratify(law.Span);
        }

        // A discrete value is spread evenly over its own probability, which makes equal strata possible.
        var x = Operand.Of(value);
        var probability = law.Formulas.Cdf(x).Lower;
        if (family.IsDiscrete)
        {
            probability -= Uniform.Standard(Shape.Scalar) * (probability - law.Formulas.Cdf(family.Before(x)).Lower);
        }

        Stratifier = new Stratifier(span, emitter.Store(span, new FormulaLowering(emitter, law).Lower(probability, Shape.Scalar)).Variable);
    }
}
