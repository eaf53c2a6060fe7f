using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Builds checked statements and expressions, and computes at once whatever has only constant operands.</summary>
internal sealed class Emitter(Budget budget, Variable.Allocator variables)
{
    /// <summary>A deeper expression is cut by a variable, which bounds the recursion of all that walks it.</summary>
    private const int MaxDepth = 24;

    private readonly VariableStore evaluator = new(budget.Cancellation);
    private List<Statement> statements = [];

    public KnownValues Known { get; } = new();

    public GapTracker Gaps { get; } = new();

    public Budget Budget => budget;

    public Variable.Allocator Variables => variables;

    /// <summary>Whether every sample reaches the next statement, so that a fault there can be reported at once.</summary>
    public bool IsCertain { get; set; } = true;

    /// <summary>The call being inlined; null at the top level.</summary>
    public CallSite? Call { get; set; }

    /// <summary>The span with the calls that lead to it now, as the model must keep any at which it can fail.</summary>
    public SourceSpan Place(SourceSpan span) => span with { Caller = Call };

    public Variable NewVariable(SourceSpan origin, Shape shape) => variables.New(shape, Place(origin));

    public void Emit(Statement statement)
    {
        Gaps.Follow(statement);
        statements.Add(statement);
    }

    public void Emit(Statement[] block) => statements.AddRange(block);

    /// <summary>What <paramref name="bind"/> emits, as a block of its own.</summary>
    public Statement[] Collect(Action bind, bool certain = false)
    {
        var (outer, wasCertain) = (statements, IsCertain);
        (statements, IsCertain) = ([], wasCertain && certain);
        bind();
        Statement[] block = [.. statements];
        (statements, IsCertain) = (outer, wasCertain);
        return block;
    }

    public Expression Read(Variable variable) => (Expression?)Known[variable] ?? new Read(variable);

    public void Assign(Variable target, Expression value)
    {
        Emit(new Assign(target, !value.Shape.IsScalar && GathersFrom(value, target) ? Store(target.Origin, value) : value));
        Known[target] = value as Constant;
    }

    /// <summary>The value in a new variable, which nothing else changes and of which nothing is known.</summary>
    public Read Store(SourceSpan span, Expression value)
    {
        var variable = NewVariable(span, value.Shape);
        Emit(new Assign(variable, value));
        return new Read(variable);
    }

    public Expression Simplify(SourceSpan span, Expression value) => value.IsSimple ? value : Store(span, value);

    public Constant Tabulate(SourceSpan span, Shape shape, Func<int, double> element)
    {
        budget.Hold(span, shape.Size - 1);
        var elements = new double[shape.Size];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = element(i);
        }

        return new Constant(new Tensor(shape, elements));
    }

    public static Shape CommonShape(SourceSpan span, params IEnumerable<Expression> operands) =>
        operands.Aggregate(Shape.Scalar, (shape, operand) => CommonShape(span, shape, operand.Shape));

    /// <summary>The shape of an elementwise function of the two.</summary>
    public static Shape CommonShape(SourceSpan span, Shape a, Shape b)
    {
        if (a.IsScalar)
        {
            return b;
        }

        return b.IsScalar || b == a ? a : throw ShapeMistakes.Mismatch(span, a, b);
    }

    public Expression Map(SourceSpan span, ElementFunction function, params Expression[] operands)
    {
        var shape = CommonShape(span, operands);
        operands = Array.ConvertAll(operands, operand => AsOperand(span, operand, shape));
        return Fold(span, new Map(shape, function, operands) { Span = Place(span) });
    }

    /// <summary>A scalar repeated to fill the shape; any other value as it is.</summary>
    public Expression Broadcast(SourceSpan span, Expression value, Shape shape) =>
        value.Shape == shape ? value : Fold(span, new Map(shape, Arithmetic.Copy, [Simplify(span, value)]));

    public Expression Gather(SourceSpan span, Expression source, Expression positions) =>
        Fold(span, new Gather(Simplify(span, source), AsOperand(span, positions, positions.Shape)));

    public void Scatter(SourceSpan span, Variable target, Expression positions, Expression value)
    {
        if (Known[target] is { } before && positions is Constant && value is Constant)
        {
            budget.Hold(span, target.Shape.Size);
            var store = new VariableStore();
            store.Assign(target, before);
            store.Scatter(target, positions, value);
            Assign(target, store.Freeze(target));
            return;
        }

        Expression Unaliased(Expression part) => !positions.Shape.IsScalar && part.Variables().Contains(target)
            ? Store(span, part)
            : AsOperand(span, part, positions.Shape);
        Emit(new Scatter(target, Unaliased(positions), Unaliased(value)));
        Known[target] = null;
    }

    public Expression Compute(SourceSpan span, ArrayFunction function, Shape shape, params ArrayArgument[] arguments)
    {
        var result = NewVariable(span, Budget.ShapeOf(span, shape.Rank, shape.Rows, shape.Columns));
        var compute = new Compute(result, function, arguments);
        if (arguments.All(argument => argument is { Source: Constant, Window: null }))
        {
            budget.Hold(span, shape.Size - 1);
            var store = new VariableStore(budget.Cancellation);
            store.Compute(compute);
            return store.Freeze(result);
        }

        Emit(compute);
        return new Read(result);
    }

    public Expression Total(SourceSpan span, Expression terms) =>
        terms.Shape.IsScalar ? terms : Compute(span, Reductions.Sum, Shape.Scalar, new ArrayArgument(Simplify(span, terms)));

    public void Weigh(SourceSpan span, Variable logWeight, Expression terms, Subset? subset = null) =>
        Emit(new Weigh(logWeight, Simplify(span, Total(span, terms)), Place(span), terms.Shape) { Subset = subset });

    /// <summary>The value, checked to lie in the domain.</summary>
    public Expression Checked(Expression value, Domain domain, FaultSite site)
    {
        value = Simplify(site.Span, value);
        return Require(value, domain, site, value) ? value : Store(site.Span, value);
    }

    /// <summary>False if it is sure to fail when reached; the caller must then compute nothing from the values.</summary>
    public bool Require(Expression subject, Domain domain, FaultSite site, params Expression[] shown) =>
        Require(new Require(subject, domain, site, shown));

    /// <inheritdoc cref="Require(Expression, Domain, FaultSite, Expression[])"/>
    public bool Require(Require require)
    {
        require = require with { Site = require.Site with { Span = Place(require.Site.Span) } };
        var isFixed = require.Subject is Constant;
        var fault = isFixed ? evaluator.Check(require) : null;
        if (fault is not null && IsCertain)
        {
            throw fault.AsMistake();
        }

        if (!isFixed || fault is not null)
        {
            Emit(require);
        }

        return fault is null;
    }

    private static bool GathersFrom(Expression value, Variable variable) =>
        (value is Gather { Source: Read source } && source.Variable == variable)
            || value.Operands.Any(operand => GathersFrom(operand, variable));

    private Expression AsOperand(SourceSpan span, Expression operand, Shape whole) =>
        operand.Depth >= MaxDepth || operand.Shape != whole ? Simplify(span, operand) : operand;

    private Expression Fold(SourceSpan span, Expression expression)
    {
        if (!expression.Operands.All(operand => operand is Constant))
        {
            return expression;
        }

        var folded = Tabulate(span, expression.Shape, element => evaluator.Evaluate(expression, element));
        return Array.FindIndex(folded.Value.Elements, element => !double.IsFinite(element)) is >= 0 and var first
            ? new Constant(folded.Value)
            {
                Origin = evaluator.Origins.Of(expression, first),
                HasGaps = GapTracker.Carries(expression, folded),
            }
            : folded;
    }
}
