using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Numerics.Formulas;

internal sealed class Literal(Tensor value) : Formula(value.Shape)
{
    public override Tensor Known => value;
}

/// <summary>A function applied element by element. The operands are scalars, or have one shape.</summary>
internal sealed class Application(ElementFunction function, Formula[] operands)
    : Formula(operands.Select(operand => operand.Shape).MaxBy(shape => shape.Rank), operands)
{
    public ElementFunction Function => function;
}

internal sealed class ArrayApplication(ArrayFunction function, params Formula[] operands) : Formula(
    function.ResultShape(operands[0].Shape, operands[^1].Shape) ?? throw new ArgumentException("The shapes do not fit."), operands)
{
    public ArrayFunction Function => function;
}

/// <summary>The elements of an array at valid positions, which count row by row from 1.</summary>
internal sealed class Selection(Formula source, Formula positions) : Formula(positions.Shape, source, positions);

/// <summary>The numbers 1, 2, ... in the given shape.</summary>
internal sealed class Numbering(Shape shape) : Formula(shape);

/// <summary>A value that may be used only if a condition holds in every element; otherwise the law's arguments are at fault.</summary>
/// <param name="value">The value.</param>
/// <param name="condition">1 or 0.</param>
/// <param name="needs">Completes "the distribution needs ...".</param>
/// <param name="matrix">A square one, if the condition is that it is symmetric or definite. The fault then says what it lacks.</param>
internal sealed class Precondition(Formula value, Formula condition, string needs, Formula? matrix = null)
    : Formula(value.Shape, matrix is null ? [value, condition] : [value, condition, matrix])
{
    public string Needs => needs;

    /// <summary>What to do about a matrix that is not definite, where the usual advice is wrong.</summary>
    public string? Remedy { get; init; }

    /// <summary>Whether the distribution can be drawn from without it.</summary>
    public bool IsOnlyForDensity { get; init; }
}
