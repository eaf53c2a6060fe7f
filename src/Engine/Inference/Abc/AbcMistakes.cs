using Ulam.Language.Diagnostics;
using Ulam.Language.Text;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Abc;

internal static class AbcMistakes
{
    public static ModelException NoMatch() => Mistake.Of(
        FaultCode.Unsupported,
        "the abc sampler needs a summary to compare, and the model has none",
        $"Add one, as in: match mean(y) to 1.3; or use {Option("sampler", "auto")}.");

    public static ModelException TooManyToAdjust(int count, int most) => Mistake.Of(
        FaultCode.Limit,
        $"{Option("adjust")} takes up to {most} summaries, and the model has {count}",
        $"Match fewer, or leave out {Option("adjust")}.");

    public static Diagnostic NoneAccepted(SourceSpan span, long samples, double tolerance, double closest) => new(
        FaultCode.Impossible,
        span.Locate(),
        $"none of {Mistake.Count(samples)} samples was accepted: the closest lies at a distance of "
            + $"{closest:g4}, and the tolerance is {tolerance:g4}",
        $"Raise {Option("tolerance")} or {Option("samples")}, or give {Option("keep", "1%")} to accept the closest. "
            + $"If even those lie far off, the priors miss the data.");
}
