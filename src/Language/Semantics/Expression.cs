using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Semantics;

/// <summary>Storage of one shape. Each inlined call has variables of its own, and so have intermediate values.</summary>
internal sealed class Variable
{
    private Variable(int id, Shape shape, SourceSpan origin) => (Id, Shape, Origin) = (id, shape, origin);

    /// <summary>Counts from 0, in order of creation.</summary>
    public int Id { get; }

    public Shape Shape { get; }

    /// <summary>The text that created it.</summary>
    public SourceSpan Origin { get; }

    /// <summary>Null for one that only holds a part of an expression.</summary>
    public string? Name { get; set; }

    /// <summary>The only source of variables. A model and all those made from it share one, on any thread, so no id comes twice.</summary>
    internal sealed class Allocator
    {
        private int count;

        public int Count => count;

        public Variable New(Shape shape, SourceSpan origin) => new(Interlocked.Increment(ref count) - 1, shape, origin);
    }
}

/// <summary>
/// A value that is computed element by element, with no effect and no way to fail: calls, checks and whole-array functions are
/// statements before it. A scalar inside an array expression is simple.
/// </summary>
internal abstract class Expression(Shape shape, params Expression[] operands)
{
    public Shape Shape => shape;

    public Expression[] Operands => operands;

    public int Depth { get; } = operands.Length == 0 ? 0 : 1 + operands.Max(operand => operand.Depth);

    /// <summary>A constant or a variable, which can be read twice at no cost.</summary>
    public bool IsSimple => Depth == 0;

    public IEnumerable<Variable> Variables() => this is Read read ? [read.Variable] : operands.SelectMany(operand => operand.Variables());
}

internal sealed class Constant(Tensor value) : Expression(value.Shape)
{
    public Constant(double value)
        : this(Tensor.Scalar(value))
    {
    }

    public Tensor Value => value;

    /// <summary>That of an element which is not finite, if an operation made it so.</summary>
    public NonFiniteOrigin? Origin { get; init; }

    /// <summary>Whether it has NaNs, and each of them is a missing value of an input or follows from one element by element.</summary>
    public bool HasGaps { get; init; }

    /// <summary>Null for an array.</summary>
    public double? Number => Shape.IsScalar ? value.Elements[0] : null;
}

internal sealed class Read(Variable variable) : Expression(variable.Shape)
{
    public Variable Variable => variable;
}

/// <summary>A scalar operand goes with every element.</summary>
internal sealed class Map(Shape shape, ElementFunction function, Expression[] operands) : Expression(shape, operands)
{
    public ElementFunction Function => function;

    /// <summary>Null if it is not in the model's text.</summary>
    public SourceSpan? Span { get; init; }
}

/// <summary>The elements of a simple source at positions that count row by row from 1, and have been checked.</summary>
internal sealed class Gather(Expression source, Expression positions) : Expression(positions.Shape, source, positions)
{
    public Expression Source => Operands[0];

    public Expression Positions => Operands[1];
}
