using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;

namespace Ulam.Language.Binding;

/// <summary>Binds calls of the functions of a distribution.</summary>
internal sealed class LawFunctionBinder(Binder binder, Emitter emitter)
{
    public Expression LogDensity(CallSyntax call)
    {
        var law = BindLaw(call);
        var x = emitter.Simplify(call.Span, binder.Expressions.Bind(call.Arguments[1].Value));
        var log = binder.Laws.LogDensity(law, x);

        // A density's formula need not hold at the infinities, nor read its point at all.
        var point = Operand.Of(x);
        var anywhere = Notation.Choose(Notation.Abs(point) <= double.MaxValue, Operand.Of(log), -Notation.Abs(point));
        return law.Distribution is VectorDistribution ? log : new FormulaLowering(emitter, law).Lower(anywhere, log.Shape);
    }

    public Expression Tail(CallSyntax call, Func<Tails, Formula> pick)
    {
        var law = BindUnivariate(call);
        var x = binder.Expressions.Bind(call.Arguments[1].Value);
        var point = Operand.Of(x);
        var tail = pick(law.Formulas.Cdf(point));
        tail = law.Distribution.IsDiscrete ? Notation.Choose(Notation.Equal(point, point), tail, point) : tail;
        return new FormulaLowering(emitter, law).Lower(tail, LawBinder.ShapeWith(law, x));
    }

    /// <summary>Null if the call is of an array.</summary>
    public Expression? Quantile(CallSyntax call)
    {
        if (ArgumentMatcher.LawOf(call, binder.Declarations) is null)
        {
            return null;
        }

        var (law, p) = (BindUnivariate(call), binder.Expressions.BindProbability(call.Arguments[1].Value));
        return new FormulaLowering(emitter, law).Lower(law.Formulas.Quantile(Operand.Of(p)), LawBinder.ShapeWith(law, p));
    }

    private Law BindLaw(CallSyntax call) => binder.Laws.Bind(ArgumentMatcher.LawOf(call, binder.Declarations)!);

    private Law BindUnivariate(CallSyntax call) =>
        BindLaw(call) is var law && law.Distribution is UnivariateDistribution ? law : throw LawMistakes.Lacks(law, call.Callee.Name);
}
