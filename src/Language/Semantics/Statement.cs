using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Language.Semantics;

internal abstract record Statement
{
    /// <summary>What the statement itself evaluates, apart from its blocks.</summary>
    public abstract IEnumerable<Expression> Expressions { get; }

    public virtual IEnumerable<Statement[]> Blocks => [];

    /// <summary>The statements and all those inside them, in program order.</summary>
    public static IEnumerable<Statement> Flatten(Statement[] statements) =>
        statements.SelectMany(statement => statement.Blocks.SelectMany(Flatten).Prepend(statement));
}

/// <summary>A statement that sets a variable, or a part of one.</summary>
internal abstract record Write(Variable Target) : Statement;

/// <summary>The value has the target's shape or is a scalar. An array value gathers nothing from the target.</summary>
internal record Assign(Variable Target, Expression Value) : Write(Target)
{
    public override IEnumerable<Expression> Expressions => [Value];
}

/// <summary>Adds to the sample's log weight the sum of an array of this shape, for the statement at this place.</summary>
internal sealed record Weigh(Variable Target, Expression Increment, SourceSpan Span, Shape Shape)
    : Assign(Target, new Map(Shape.Scalar, Arithmetic.Add, [new Read(Target), Increment]))
{
    /// <summary>Set if the array is only what is left of an observed one without its missing values.</summary>
    public Subset? Subset { get; init; }
}

/// <summary>Some elements of an array of this shape, counted from 0.</summary>
internal sealed record Subset(Shape Whole, int[] Elements);

/// <summary>Marks where an "observe" passes over so many missing values. Nothing reads its target.</summary>
internal sealed record Skip(Variable Target, int Count) : Assign(Target, new Constant(Count));

/// <summary>
/// Sets the elements at positions like those of <see cref="Gather"/>, in order. Unless it sets one, it does not read the target.
/// </summary>
internal sealed record Scatter(Variable Target, Expression Positions, Expression Value) : Write(Target)
{
    public override IEnumerable<Expression> Expressions => [Positions, Value];
}

/// <summary>A "~": it fills the target with independent draws from the law, which does not read the target.</summary>
internal interface IDraw
{
    Variable Target { get; }

    Law Law { get; }
}

/// <summary>Draws each element in turn.</summary>
internal sealed record Draw(Variable Target, Law Law, Sampler Sampler) : Write(Target), IDraw
{
    /// <summary>What the sampler is given.</summary>
    public Expression[] Arguments => Law.Distribution.TakesArrays ? [] : Law.Arguments;

    public override IEnumerable<Expression> Expressions => Arguments;

    /// <summary>A standard uniform for each element, passed through the stages.</summary>
    public static Draw OfUniform(Variable target, SourceSpan span, params Stage[] stages) => new(
        target, new Law(span, Uniform.Instance, [new Constant(0), new Constant(1)], Shape.Scalar), new InversionSampler(stages));
}

/// <summary>A whole-array function. The target is none of its arguments.</summary>
internal sealed record Compute(Variable Target, ArrayFunction Function, ArrayArgument[] Arguments) : Write(Target)
{
    public override IEnumerable<Expression> Expressions => Arguments.SelectMany<ArrayArgument, Expression>(
        argument => argument.Window is var (first, rows, columns) ? [argument.Source, first, rows, columns] : [argument.Source]);

    /// <summary>The working space for one sample, with room for a copy of each window.</summary>
    public long ScratchLength => (long)Function.ScratchLength(Arguments[0].Source.Shape, Arguments[^1].Source.Shape)
        + Arguments.Sum(argument => argument.Window is null ? 0L : argument.Source.Shape.Size);
}

/// <summary>A simple source, or only a window of it, which the function then sees as a vector.</summary>
internal sealed record ArrayArgument(Expression Source, Window? Window = null);

/// <summary>A rectangle of varying size, from the element at position <paramref name="First"/>. All three are simple and checked.</summary>
internal sealed record Window(Expression First, Expression Rows, Expression Columns);

/// <summary>Fails unless every element of the subject lies in the domain. The message is given the shown values at that element.</summary>
internal sealed record Require(Expression Subject, Domain Domain, FaultSite Site, Expression[] Shown) : Statement
{
    /// <summary>Whether it checks an output after a statement that weighs, and so need not hold in a sample of weight 0.</summary>
    public bool IsOfWeightedOutput { get; init; }

    /// <summary>A simple array whose elements follow the shown values, wherever the message is worded from a sample's variables.</summary>
    public Expression? ShownWhole { get; init; }

    public override IEnumerable<Expression> Expressions => ShownWhole is null ? [Subject, .. Shown] : [Subject, .. Shown, ShownWhole];
}

internal sealed record If(Expression Condition, Statement[] Then, Statement[] Else) : Statement
{
    public override IEnumerable<Expression> Expressions => [Condition];

    public override IEnumerable<Statement[]> Blocks => [Then, Else];
}

/// <summary>Names a <see cref="Labelled"/> statement to the exits inside it.</summary>
internal sealed class Label;

internal abstract record Labelled(Label Label) : Statement;

/// <summary>A function's body that can return early, or a loop's step that can continue.</summary>
internal record Scope(Label Label, Statement[] Body) : Labelled(Label)
{
    public override IEnumerable<Expression> Expressions => [];

    public override IEnumerable<Statement[]> Blocks => [Body];
}

/// <summary>
/// A draw that its body makes from simpler ones. The body sets nothing else that outlives it, and is left only at its end.
/// </summary>
internal sealed record ComposedDraw(Variable Target, Law Law, Statement[] Body) : Scope(new Label(), Body), IDraw;

/// <summary>The prelude runs before each test of the condition.</summary>
internal sealed record While(Label Label, SourceSpan Head, Statement[] Prelude, Expression Condition, Statement[] Body) : Labelled(Label)
{
    public override IEnumerable<Expression> Expressions => [Condition];

    public override IEnumerable<Statement[]> Blocks => [Prelude, Body];
}

/// <summary>
/// The counter is first + 0, first + 1, ... while it is at most last. The bounds are simple, and the body changes neither.
/// </summary>
internal sealed record For(Label Label, SourceSpan Head, Variable Counter, Expression First, Expression Last, Statement[] Body)
    : Labelled(Label)
{
    public override IEnumerable<Expression> Expressions => [First, Last];

    public override IEnumerable<Statement[]> Blocks => [Body];
}

/// <summary>Goes on after the statement with this label.</summary>
internal sealed record Exit(Label Label) : Statement
{
    public override IEnumerable<Expression> Expressions => [];
}
