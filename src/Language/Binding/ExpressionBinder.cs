using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

internal sealed class ExpressionBinder(Binder binder, Emitter emitter)
{
    public Expression Bind(ExpressionSyntax syntax)
    {
        binder.Budget.Spend(syntax.Span);
        binder.Budget.Descend(syntax.Span);
        var result = syntax switch
        {
            NumberSyntax number => new Constant(number.Value),
            NameSyntax name => BindName(name),
            UnarySyntax unary => emitter.Map(unary.Span, unary.Operator == "-" ? Arithmetic.Negate : Logic.Not, Bind(unary.Operand)),
            ChainSyntax chain => chain.Links.Aggregate(Bind(chain.First), BindLink),
            ConditionalSyntax choice =>
                Choose(choice.Span, Bind(choice.Condition), () => Bind(choice.WhenTrue), () => Bind(choice.WhenFalse)),
            RangeSyntax range => binder.Indices.BindRangeValue(range),
            ArraySyntax array => binder.Layouts.BindArray(array),
            IndexSyntax index => binder.Indices.BindRead(index),
            BoundSyntax bound => bound.Value,
            _ => BindCall((CallSyntax)syntax),
        };
        binder.Budget.Ascend();
        return result;
    }

    public Expression BindNumber(ExpressionSyntax syntax, string role) =>
        Bind(syntax) is var value && value.Shape.IsScalar ? value : throw ShapeMistakes.NotANumber(syntax.Span, role, value.Shape);

    public Expression BindCondition(ExpressionSyntax syntax) =>
        Bind(syntax) is var value && value.Shape.IsScalar ? value : throw ShapeMistakes.ArrayCondition(syntax.Span, value.Shape);

    public double BindSize(ExpressionSyntax syntax) => BindNumber(syntax, "a size") switch
    {
        Constant { Number: { } size } => size >= 0 && Math.Floor(size) == size ? size : throw ShapeMistakes.BadSize(syntax.Span, size),
        _ => throw ShapeMistakes.SizeNotFixed(syntax.Span),
    };

    /// <summary>Those of a built-in function, whose shapes must be as <paramref name="expects"/> words it.</summary>
    public Expression[] BindArguments(CallSyntax call, string expects, Func<Shape[], bool> fit)
    {
        Expression[] arguments = [.. call.Parts.Select(Bind)];
        var shapes = Array.ConvertAll(arguments, argument => argument.Shape);
        return fit(shapes) ? arguments : throw ShapeMistakes.ArgumentShapes(call, expects, shapes);
    }

    public Expression BindVector(CallSyntax call) => BindArguments(call, "a vector", shapes => shapes[0].IsVector)[0];

    /// <summary>The second argument of "quantile".</summary>
    public Expression BindProbability(ExpressionSyntax syntax)
    {
        var p = Bind(syntax);
        return emitter.Checked(p, Domain.Probability, Faults.BadArgument(syntax.Span, "quantile", "p", Domain.Probability, p.Shape));
    }

    public Expression Operate(SourceSpan span, string symbol, Expression left, Expression right) => symbol switch
    {
        "^" => Power(span, left, right),
        ">" => emitter.Map(span, Logic.Less, InOrder(span, left, right)),
        ">=" => emitter.Map(span, Logic.LessOrEqual, InOrder(span, left, right)),
        _ => emitter.Map(span, Builtins.Operators[symbol], left, right),
    };

    /// <summary>Swaps the two, once a mismatch has had the chance to name them in the order of the text.</summary>
    private static Expression[] InOrder(SourceSpan span, Expression left, Expression right)
    {
        Emitter.CommonShape(span, left, right);
        return [right, left];
    }

    private Expression Power(SourceSpan span, Expression value, Expression exponent) => (exponent as Constant)?.Number switch
    {
        0.5 => emitter.Map(span, Arithmetic.Sqrt, value),
        2 => emitter.Map(span, Arithmetic.Square, value),
        3 => emitter.Map(span, Arithmetic.Cube, value),
        4 => emitter.Map(span, Arithmetic.Square, emitter.Map(span, Arithmetic.Square, value)),
        _ => emitter.Map(span, Transcendental.Pow, value, exponent),
    };

    private Expression BindName(NameSyntax name)
    {
        var seesInputs = !name.Span.Source.IsModule;
        var variable = binder.Frame.Names.Find(name.Name) ?? (seesInputs ? binder.Inputs.GetValueOrDefault(name.Name) : null);
        if (variable is not null)
        {
            return emitter.Read(variable);
        }

        var isLaterInput = seesInputs && binder.Declarations.Inputs.ContainsKey(name.Name);
        return !isLaterInput && Builtins.Constants.TryGetValue(name.Name, out var value)
            ? new Constant(value)
            : throw NameMistakes.NotAnEarlierInput(name);
    }

    private Expression BindCall(CallSyntax call) => binder.Inliner.Find(call.Callee) is { } function
        ? binder.Inliner.Inline(call, function)
        : Builtins.Functions[call.Callee.Name].Bind(binder, call);

    private Expression BindLink(Expression left, ChainLink link)
    {
        var (span, symbol) = (link.Operator.Span, link.Operator.Text);
        if (symbol is not ("and" or "or") || !left.Shape.IsScalar)
        {
            return Operate(span, symbol, left, Bind(link.Operand));
        }

        Expression Truth()
        {
            var right = Bind(link.Operand);
            return Logic.GivesTruth((right as Map)?.Function) ? right : emitter.Map(span, Logic.NotEqual, right, new Constant(0));
        }

        return symbol == "and" ? Choose(span, left, Truth, () => new Constant(0)) : Choose(span, left, () => new Constant(1), Truth);
    }

    /// <summary>Under a scalar condition, the side that is skipped neither draws nor fails.</summary>
    private Expression Choose(SourceSpan span, Expression condition, Func<Expression> bindTrue, Func<Expression> bindFalse)
    {
        if (!condition.Shape.IsScalar)
        {
            return emitter.Map(span, Logic.Choose, condition, bindTrue(), bindFalse());
        }

        var known = (condition as Constant)?.Number;
        var (whenTrue, trueSteps) = BindSide(bindTrue, certain: known is not (null or 0));
        var (whenFalse, falseSteps) = BindSide(bindFalse, certain: known is 0);
        if (known is not null)
        {
            var (taken, skipped) = known is 0 ? (whenFalse, whenTrue) : (whenTrue, whenFalse);
            emitter.Emit(known is 0 ? falseSteps : trueSteps);
            return taken.Shape.IsScalar ? emitter.Broadcast(span, taken, skipped.Shape) : taken;
        }

        if (trueSteps.Length + falseSteps.Length == 0)
        {
            return emitter.Map(span, Logic.Choose, condition, whenTrue, whenFalse);
        }

        var result = emitter.NewVariable(span, Emitter.CommonShape(span, whenTrue, whenFalse));
        emitter.Emit(new If(condition, [.. trueSteps, new Assign(result, whenTrue)], [.. falseSteps, new Assign(result, whenFalse)]));
        return new Read(result);
    }

    private (Expression Value, Statement[] Steps) BindSide(Func<Expression> bind, bool certain)
    {
        Expression? value = null;
        var steps = emitter.Collect(() => value = bind(), certain);
        return (value!, steps);
    }
}
