using Ulam.Language.Binding;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Formulas;

namespace Ulam.Language.Passes;

/// <summary>Emits the formulas of a <see cref="DrawScheme"/> as statements.</summary>
internal sealed class SchemeWriter(Emitter emitter, Variable? logWeight)
{
    /// <summary>The model's, or a new one once the scheme weighs a model that has none.</summary>
    public Variable? LogWeight { get; private set; } = logWeight;

    public static Formula Of(Variable variable) => Operand.Of(new Read(variable));

    public static Literal Table(IEnumerable<double> entries) => new(Tensor.Vector([.. entries]));

    public Variable NewVariable(Shape shape) => emitter.NewVariable(default, shape);

    public Formula DrawUniform(SourceSpan span, Shape shape)
    {
        var target = emitter.NewVariable(span, shape);
        emitter.Emit(Draw.OfUniform(target, span));
        return Of(target);
    }

    /// <summary>The variable's present value, which later changes leave as it is.</summary>
    public Formula Copy(SourceSpan span, Variable variable) => Operand.Of(emitter.Store(span, new Read(variable)));

    /// <summary>The formula's value, computed here and once.</summary>
    public Operand Lower(SourceSpan span, Formula formula) => new(Lowering(span).LowerAll(formula)[0]);

    public void Set(SourceSpan span, Variable variable, Formula value) =>
        emitter.Emit(new Assign(variable, value.Number is { } number ? new Constant(number) : Lowering(span).Lower(value, variable.Shape)));

    public void Scatter(SourceSpan span, Variable target, Operand positions, Operand values) =>
        emitter.Scatter(span, target, positions.Value, values.Value);

    public void Weigh(SourceSpan span, Formula terms)
    {
        LogWeight ??= NewVariable(Shape.Scalar);
        emitter.Weigh(span, LogWeight, Lowering(span).Lower(terms, terms.Shape));
    }

    private FormulaLowering Lowering(SourceSpan span) => new(emitter, span, "");
}
