using Ulam.Language.Text;

namespace Ulam.Language.Diagnostics;

/// <summary>A model that asks for more than <see cref="Limits"/> allows.</summary>
internal static class LimitMistakes
{
    public static ModelException TooLong(SourceText source) => Mistake.Of(
        FaultCode.Limit,
        $"{source.Name} has {Mistake.Count(source.Content.Length)} characters; the limit is {Mistake.Count(Limits.Characters)}");

    public static ModelException TooDeep(SourceSpan span) => At(
        span,
        $"brackets, blocks and calls are nested past the limit of {Limits.Nesting} levels",
        "Give parts of it names of their own, or look values up in a vector.");

    public static ModelException TooManyOperations(SourceSpan span) => At(
        span,
        $"the model grows past the limit of {Mistake.Count(Limits.InlinedSize)} operations, counting a function's body at each call",
        "A loop counts only once.");

    public static ModelException ArrayTooLarge(SourceSpan span, double elements) =>
        At(span, $"this array has {Mistake.Count(elements)} elements; the limit is {Mistake.Count(Limits.ArrayElements)}");

    public static ModelException TooManyFixedNumbers(SourceSpan span) =>
        At(span, $"the arrays computed from the inputs grow past the limit of {Mistake.Count(Limits.FixedNumbers)} numbers");

    public static ModelException TooManySampleNumbers(SourceSpan largest, long numbers) => At(
        largest,
        $"one sample needs {Mistake.Count(numbers)} numbers, most of all here; the limit is {Mistake.Count(Limits.SampleNumbers)}",
        "A loop that keeps a running total needs no array.");

    public static ModelException TooManyOutputs(SourceSpan span) =>
        At(span, $"the outputs grow past the limit of {Mistake.Count(Limits.OutputElements)} numbers");

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.Limit, span, cause, remedy);
}
