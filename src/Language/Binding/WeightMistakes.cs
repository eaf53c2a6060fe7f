using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Binding;

/// <summary>Mistakes in what weighs a sample.</summary>
internal static class WeightMistakes
{
    public static ModelException InDefault(SourceSpan span, NameSyntax input) =>
        Mistake.At(FaultCode.Input, span, $"the default of '{input.Span.Brief}' calls this, but an input cannot weigh a sample");

    public static ModelException ObservedNotFixed(SourceSpan span) =>
        Mistake.At(FaultCode.BadArgument, span, "the observed value must follow from the inputs", "Write: match simulated to observed.");

    public static ModelException ObservedNotFinite(SourceSpan span) =>
        Mistake.At(FaultCode.NotFinite, span, "the observed value must be finite");

    public static ModelException TooManySummaries(SourceSpan span) =>
        Mistake.At(FaultCode.Limit, span, $"the summaries grow past the limit of {Mistake.Count(Limits.OutputElements)} numbers");

    /// <summary>For every method but ABC.</summary>
    public static void RefuseMatch(Model model)
    {
        if (model.Matches is [var match, ..])
        {
            throw Mistake.At(
                FaultCode.Unsupported,
                match.Span,
                "'match' gives no likelihood, and serves only the abc sampler",
                $"Use {Phrase.Command("infer")} {Phrase.Option("sampler", "abc")}.");
        }
    }
}
