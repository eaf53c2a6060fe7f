using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds what weighs a sample: "score", "observe" and "via".</summary>
internal sealed class WeightBinder(Binder binder, Emitter emitter)
{
    // Older than every loop and call, so that none which adds to it is taken for one that has no effect.
    private readonly Variable logWeight = emitter.NewVariable(default, Shape.Scalar);
    private bool isUsed;

    /// <summary>The first statement that weighs; null if there is none.</summary>
    public SourceSpan? First { get; private set; }

    public SourceSpan? FirstObservation { get; private set; }

    public Variable? LogWeight => isUsed ? logWeight : null;

    public void Bind(ScoreSyntax score) => Add(score.Span, binder.Expressions.Bind(score.Value));

    public void Bind(ObserveSyntax observe)
    {
        FirstObservation ??= observe.Span;
        var written = binder.Expressions.Bind(observe.Value);
        var (value, law) = (emitter.Simplify(observe.Value.Span, written), binder.Laws.Bind(observe.Law));
        var log = binder.Laws.LogDensity(law, value);
        var isInside = new FormulaLowering(binder, law).LowerAll(!law.Formulas.Excludes(Operand.Of(value)))[0];
        var (name, shape, position) = (observe.Value, written) is (IndexSyntax index, Gather { Source: Constant data } element)
            ? (index.Target.Span, data.Shape, element.Positions)
            : (observe.Value.Span, value.Shape, null);
        var site = Faults.Unobservable(observe.Span, name, shape, law.Span);
        emitter.Require(isInside, Domain.True, site, position is null ? [value] : [value, position]);
        Add(observe.Span, log);
    }

    /// <summary>Weighs a draw from the proposal so that it counts as one from the law.</summary>
    public void Correct(SourceSpan span, Variable drawn, Law law, Law proposal)
    {
        if (law.Distribution.IsDiscrete != proposal.Distribution.IsDiscrete)
        {
            throw LawMistakes.ProposalKind(law, proposal);
        }

        Expression wanted = binder.Laws.LogDensity(law, new Read(drawn)), used = binder.Laws.LogDensity(proposal, new Read(drawn));
        Add(span, emitter.Map(span, Arithmetic.Subtract, Total(span, wanted), Total(span, used)));
    }

    /// <summary>Adds terms that make up for how a job draws, and are no part of the model.</summary>
    public void Compensate(SourceSpan span, Expression terms)
    {
        isUsed = true;
        emitter.Emit(new Weigh(logWeight, emitter.Simplify(span, Total(span, terms)), span, terms.Shape));
    }

    private void Add(SourceSpan span, Expression terms)
    {
        First ??= span;
        Compensate(span, terms);
    }

    private Expression Total(SourceSpan span, Expression terms) =>
        terms.Shape.IsScalar ? terms : emitter.Compute(span, Reductions.Sum, Shape.Scalar, new ArrayArgument(emitter.Simplify(span, terms)));
}
