using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language.Binding;

/// <summary>Values whose shapes do not fit their use.</summary>
internal static class ShapeMistakes
{
    public static ModelException Mismatch(SourceSpan span, Shape a, Shape b) =>
        At(span, $"{a} and {b} cannot be combined element by element", (a.IsMatrix || b.IsMatrix) && a.Columns == b.Rows
            ? "Their matrix product is matmul(a, b); diag(v) or outer(a, b) makes a matrix of vectors."
            : "A number goes with any shape; other shapes must be equal.");

    public static ModelException NotANumber(SourceSpan span, string role, Shape shape) =>
        At(span, $"{role} must be one number, not {shape}");

    public static ModelException ArrayCondition(SourceSpan span, Shape shape) =>
        At(span, $"a condition must be one number, not {shape}", "Write any(c) or all(c); c ? a : b works element by element.");

    public static ModelException Reshaped(NameSyntax name, Shape has, Shape given) => At(
        name.Span,
        $"'{name.Span.Brief}' is {has} and cannot become {given}",
        "A variable keeps its shape. Use another name, or give it its full size from the start, as with zeros(n).");

    public static ModelException PartMismatch(SourceSpan span, Shape part, Shape given) =>
        At(span, $"this is {part} and cannot take {given}");

    public static ModelException ReturnsDiffer(SourceSpan span, Shape first, Shape other) =>
        At(span, $"this returns {other}, but an earlier return gives {first}");

    public static ModelException SizeNotFixed(SourceSpan span) => At(
        span,
        "an array's size must follow from the inputs, not from a draw or a loop's step",
        "Keep a running total in a loop, for k in 1..n { ... }. Or compute the largest array that can be needed, and give a slice of "
            + "any length straight to sum, mean, max and the like: sum(x[1..n]).");

    /// <summary>For a range that cannot be a value as it was read, most likely since a part of it was meant.</summary>
    public static ModelException RangeTakesAll(RangeSyntax range) => At(
        range.Span,
        $"this is a range from '{range.First.Span.Brief}' to '{range.Last.Span.Brief}', since .. binds most loosely",
        "Put a range inside an expression in brackets: k == (1..n), v * (1..n).");

    public static ModelException BadSize(SourceSpan span, double size)
    {
        var cause = $"an array's size must be a whole number from 0 up, but it is {Mistake.Number(size)}";
        var remedy = size > 0 ? $"Write round({span.Brief})." : null;
        return new(new Diagnostic(FaultCode.Shape, span.Locate(), cause, remedy) { Fraction = Mistake.Fraction(size) }) { Span = span };
    }

    public static ModelException CreatedFromOne(SourceSpan span) =>
        At(span, "the indices of a new array start at 1", "Write x[1..n] ~ ...");

    public static ModelException UnevenItems(SourceSpan span, Shape first, Shape other) => At(
        span,
        $"this item is {other}, but the first is {first}",
        "A vector's items are numbers, and a matrix's are rows of one length. concat(a, b) joins vectors.");

    public static ModelException TooManyDimensions(SourceSpan span) => At(span, "an array has at most two dimensions");

    public static ModelException IndexCount(IndexSyntax index, Shape shape)
    {
        var allowed = shape.Rank switch { 0 => "no index", 1 => "one index", _ => "at most two indices" };
        return At(index.Span, $"'{index.Target.Span.Brief}' is {shape} and takes {allowed}");
    }

    public static ModelException ArgumentShapes(CallSyntax call, string expects, IEnumerable<Shape> shapes) =>
        At(call.Span, $"{call.Callee.Name} needs {expects}, not {string.Join(" and ", shapes)}");

    public static ModelException StatisticOfOneNumber(CallSyntax call) => At(
        call.Span,
        $"{call.Callee.Name} works on an array within one sample, but '{call.Arguments[0].Value.Span.Brief}' is one number",
        call.Callee.Name == "correlation" ? "For that over all samples, output the two and their product." : Remedies.OverSamples);

    public static ModelException NotIterable(SourceSpan span, Shape shape) =>
        At(span, $"a loop runs over a range or a vector, not {shape}", "Write for i in 1..n.");

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.Shape, span, cause, remedy);
}
