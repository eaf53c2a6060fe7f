using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;

namespace Ulam.Language.Semantics;

/// <summary>A distribution as a model uses it. Its expressions are simple, and the statements before its use have checked them.</summary>
/// <param name="Span">Its text.</param>
/// <param name="Distribution">The family.</param>
/// <param name="Arguments">The canonical ones.</param>
/// <param name="Shape">That of one draw: the shape of elementwise arguments and bounds, or a vector law's vector.</param>
/// <param name="Interval">Null without "in".</param>
internal sealed record Law(SourceSpan Span, Distribution Distribution, Expression[] Arguments, Shape Shape, Interval? Interval = null)
{
    public Formula[] ArgumentFormulas => Array.ConvertAll(Arguments, Operand.Of);

    public LawFormulas Formulas =>
        new(Distribution, ArgumentFormulas, Interval is null ? null : (Operand.Of(Interval.Lower), Operand.Of(Interval.Upper)));

    /// <summary>Whether it is a vector law, and this a matrix whose rows it can take one by one.</summary>
    public bool FitsRowsOf(Shape shape) => Distribution is VectorDistribution && shape.IsMatrix && shape.Columns == Shape.Size;
}

/// <summary>The bounds of a truncation, both included, and the finite log of the probability between them.</summary>
internal sealed record Interval(Expression Lower, Expression Upper, Expression LogMass);

/// <summary>A value of the model inside a formula.</summary>
internal sealed class Operand(Expression value) : Formula(value.Shape)
{
    public Expression Value => value;

    public override Tensor? Known => (value as Constant)?.Value;

    public static Formula Of(Expression value) => new Operand(value);
}
