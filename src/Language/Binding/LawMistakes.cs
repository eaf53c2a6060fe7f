using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language.Binding;

/// <summary>Distributions that are written wrongly, or asked for what they do not have.</summary>
internal static class LawMistakes
{
    public static ModelException ArgumentShape(SourceSpan span, string distribution, string parameter, string wanted, Shape given) =>
        Mistake.At(FaultCode.Shape, span, $"{distribution}'s {parameter} must be {wanted}, not {given}", wanted == "a square matrix"
            ? "Correlations are written [[1, rho], [rho, 1]], and a covariance is outer(sds, sds) * correlations."
            : null);

    public static ModelException VectorLengths(SourceSpan span, string distribution, int least, int most, Shape[] given) => Mistake.At(
        FaultCode.Shape, span, $"{distribution} needs vectors of one length, from {least} to {most}, not {string.Join(" and ", given)}");

    public static ModelException ValueShape(Law law, Shape given) =>
        Mistake.At(FaultCode.Shape, law.Span, $"this {law.Distribution.Name} is the distribution of {law.Shape}, not of {given}");

    public static ModelException Lacks(Law law, string function) =>
        Mistake.At(FaultCode.Unsupported, law.Span, $"{law.Distribution.Name} has no {function}");

    public static ModelException ProposalKind(Law law, Law proposal) => Mistake.At(
        FaultCode.Unsupported,
        proposal.Span,
        $"{proposal.Distribution.Name} cannot stand in for {law.Distribution.Name}, since only one of them is discrete");

    public static ModelException CannotTruncate(SourceSpan span, string distribution) => Mistake.At(
        FaultCode.Unsupported,
        span,
        $"{distribution} cannot be truncated, since it has no cdf",
        "Draw in a while loop until the value lies in the interval.");

    public static ModelException Improper(Law law) => Mistake.At(
        FaultCode.Unsupported,
        law.Span,
        $"{law.Distribution.Name}() is improper: its density has no finite integral, so there is nothing to draw from",
        $"It is a prior for '{Phrase.Command("infer")}'. To simulate, use uniform(min, max).");

    public static ModelException DensityBoundsVary(SourceSpan span) =>
        At(span, "the bounds of density must follow from the inputs", "Give it the widest bounds, and the random ones after it: in a..b.");

    public static ModelException DensityBoundsEmpty(SourceSpan span, double min, double max) =>
        At(span, $"density needs min below max, but min is {Mistake.Number(min)} and max is {Mistake.Number(max)}");

    public static ModelException DensityNotPlain(NameSyntax function) =>
        At(function.Span, $"to be a density, '{function.Span.Brief}' must return one number and draw nothing");

    public static ModelException DensityReadsOpenInput(NameSyntax function, SourceSpan input) => Mistake.At(
        FaultCode.Unsupported,
        function.Span,
        $"a density is tabulated once, so it cannot read '{input.Brief}', which is resampled or searched");

    public static ModelException DensityFails(Fault fault, double x) =>
        (fault with { Cause = $"{fault.Cause} (in a density, at {Mistake.Number(x)})" }).AsMistake();

    public static ModelException DensityValue(NameSyntax function, double x, double value) => At(
        function.Span,
        $"a density must be finite and not negative, but {function.Span.Brief}({Mistake.Number(x)}) is {Mistake.Number(value)}");

    public static ModelException DensityHasNoMass(NameSyntax function) => At(
        function.Span,
        $"'{function.Span.Brief}' is 0 wherever it was tried between these bounds",
        "If it has a narrow peak, narrow the bounds.");

    public static ModelException DensityTooRough(NameSyntax function) => At(
        function.Span,
        $"the integral of '{function.Span.Brief}' does not settle: it is infinite, or the function is too rough",
        "Keep the bounds away from a pole.");

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.BadArgument, span, cause, remedy);
}
