using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds what weighs a sample: "score", "observe", "match" and "via".</summary>
internal sealed class WeightBinder(Binder binder, Emitter emitter)
{
    // Older than every loop and call, so that none which adds to it is taken for one that has no effect.
    private readonly Variable logWeight = emitter.NewVariable(default, Shape.Scalar);

    /// <summary>The first statement that weighs; null if there is none.</summary>
    public SourceSpan? First { get; private set; }

    public SourceSpan? FirstObservation { get; private set; }

    public List<Match> Matches { get; } = [];

    public Variable? LogWeight => First is null ? null : logWeight;

    public void Bind(ScoreSyntax score) => Add(score.Span, binder.Expressions.Bind(score.Value));

    public void Bind(ObserveSyntax observe)
    {
        FirstObservation ??= emitter.Place(observe.Span);
        var written = binder.Expressions.Bind(observe.Value);
        var observation = new ObservationBinder(binder, emitter, observe, written, (terms, subset) => Add(observe.Span, terms, subset));
        observation.Bind();
    }

    /// <summary>A summary that is not finite gives its sample no weight. The rest is left to the sampler.</summary>
    public void Bind(MatchSyntax match)
    {
        var (span, place) = (match.Value.Span, match.Observed.Span);
        var summary = emitter.Store(span, binder.Expressions.Bind(match.Value));
        var observed = binder.Expressions.Bind(match.Observed) switch
        {
            not Constant => throw WeightMistakes.ObservedNotFixed(place),
            var other when other.Shape != summary.Shape => throw ShapeMistakes.Mismatch(match.Span, summary.Shape, other.Shape),
            Constant { Value.Elements: var elements } when elements.All(double.IsFinite) => elements,
            _ => throw WeightMistakes.ObservedNotFinite(place),
        };
        Matches.Add(new Match(match.Span, summary.Variable, observed));
        if (Matches.Sum(each => (long)each.Observed.Length) > Limits.OutputElements)
        {
            throw WeightMistakes.TooManySummaries(span);
        }

        FirstObservation ??= match.Span;
        Add(match.Span, emitter.Map(span, Arithmetic.Subtract, summary, summary));
    }

    /// <summary>Weighs a draw from the proposal so that it counts as one from the law.</summary>
    public void Correct(SourceSpan span, Variable drawn, Law law, Law proposal)
    {
        if (law.Distribution.IsDiscrete != proposal.Distribution.IsDiscrete)
        {
            throw LawMistakes.ProposalKind(law, proposal);
        }

        Expression wanted = binder.Laws.LogDensity(law, new Read(drawn)), used = binder.Laws.LogDensity(proposal, new Read(drawn));
        if (law is { Distribution.IsPeriodic: true, Interval: null } && !proposal.Distribution.IsPeriodic)
        {
            // A proposal on the line must count one turn only.
            var isOutside = law.Distribution.Excludes(Operand.Of(new Read(drawn)), law.ArgumentFormulas);
            wanted = new FormulaLowering(emitter, law).Lower(
                Notation.Choose(isOutside, double.NegativeInfinity, Operand.Of(wanted)), wanted.Shape);
        }

        Add(span, emitter.Map(span, Arithmetic.Subtract, emitter.Total(span, wanted), emitter.Total(span, used)));
    }

    private void Add(SourceSpan span, Expression terms, Subset? subset = null)
    {
        First ??= emitter.Place(span);
        emitter.Weigh(span, logWeight, terms, subset);
    }
}
