using Ulam.Language.Diagnostics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Semantics;

/// <summary>Values that a model must not reach.</summary>
internal static class Faults
{
    /// <summary>A weight much past e to this power is no longer a double.</summary>
    public const double LargestLogWeight = 700;

    public static FaultSite BadArgument(SourceSpan span, string callee, string parameter, Domain domain, Shape shape) => new(
        FaultCode.BadArgument,
        span,
        (values, element) =>
            $"{callee}'s {parameter}{shape.Subscript(element)} must be {domain.Description}, but it is {Mistake.Number(values[0])}")
    {
        NeedsWholeNumber = domain.WholeOnly,
    };

    public static FaultSite BadArguments(SourceSpan span, string callee, ArgumentRule rule, (string Name, Shape Shape)[] shown) =>
        new(FaultCode.BadArgument, span, (values, element) => $"{callee} needs {rule.Description}" + string.Concat(shown.Select(
            (each, i) => $"{(i == 0 ? ", but" : " and")} {each.Name}{each.Shape.Subscript(element)} is {Mistake.Number(values[i])}")))
        {
            Remedy = _ => rule.Remedy,
        };

    /// <summary>The values are the elements of the precondition's matrix, if it has one.</summary>
    public static FaultSite Unmet(SourceSpan span, string callee, Precondition precondition)
    {
        Phrase escape = $", to have a density (of a prior, {Phrase.Option("sampler", "importance")} needs none)";
        Phrase Describe(double[] values, int _) =>
            $"{callee} needs {precondition.Needs}{(precondition.IsOnlyForDensity ? escape : null)}{MatrixDefect.Describe(values)}";
        return new(FaultCode.BadArgument, span, Describe) { Remedy = values => MatrixDefect.Remedy(values, precondition.Remedy) };
    }

    public static FaultSite NoMass(SourceSpan span, string distribution) => new(FaultCode.BadArgument, span, (values, _) =>
        $"the interval {Mistake.Number(values[0])}..{Mistake.Number(values[1])} "
            + (values[0] > values[1] ? "is empty" : $"holds none of this {distribution}'s probability"));

    /// <summary>The values are an element of the result and, if the matrix had to be definite, its own elements.</summary>
    public static FaultSite BadMatrix(SourceSpan span, string callee, string needs) =>
        new(FaultCode.BadArgument, span, (values, _) => $"{callee} needs a matrix that is {needs}{MatrixDefect.Describe(values[1..])}")
        {
            Remedy = values => MatrixDefect.Remedy(values[1..], special: null),
        };

    public static FaultSite BadIndex(SourceSpan span, SourceSpan array, int length) => new(FaultCode.BadIndex, span, (values, _) =>
        $"an index of '{array.Brief}' must be a whole number from 1 to {length}, but it is {Mistake.Number(values[0])}")
    {
        NeedsWholeNumber = true,
        Remedy = values => values[0] switch
        {
            0 => $"Indices start at 1: the first element is {array.Brief}[1], and a loop over all is for i in 1..{length}.",
            -1 => $"No index counts from the end: the last is {length}, or len(v) for any vector v.",
            _ => null,
        },
    };

    public static string? RemedyForIndices(double[] values) =>
        values[0] == 0 ? $"Indices are positions from 1. If these are conditions, they cannot pick. {Remedies.ByCondition}" : null;

    public static FaultSite UnequalSlices(SourceSpan span, string callee) => new(FaultCode.Shape, span, (values, _) =>
        $"{callee} needs two arrays of one length, but they have {Mistake.Number(values[0])} and {Mistake.Number(values[1])} elements");

    public static FaultSite BadBound(SourceSpan span, Domain domain) => new(FaultCode.NotFinite, span, (values, _) =>
        $"this bound of a range must be {domain.Description}, but it is {Mistake.Number(values[0])}");

    public static FaultSite NotFinite(SourceSpan span, string role, string output, Shape shape) => new(
        FaultCode.NotFinite,
        span,
        (values, element) => $"{role} '{output}{shape.Subscript(element)}' must be a finite number, but it is {Mistake.Number(values[0])}");

    /// <summary>The values are the observed one and, if it was picked from an array of this shape, its position.</summary>
    public static FaultSite Unobservable(SourceSpan span, SourceSpan name, Shape shape, SourceSpan law) =>
        new(FaultCode.BadArgument, span, (values, element) =>
        {
            var place = values.Length > 1 ? (int)values[1] - 1 : element;
            var subject = shape.IsScalar
                ? $"'{name.Brief}'"
                : $"'{name.Brief}{shape.Subscript(place)}', in row {(place / shape.Columns) + 1},";
            return $"{subject} is {Mistake.Number(values[0])}, which is outside the support of {law.Brief}";
        })
        {
            Remedy = values => double.IsNaN(values[0])
                ? "'observe' skips only what is missing in an input, and for a distribution of vectors only a whole vector. "
                    + "Look for a function that made this NaN, as log(-1) and the mean of missing values do, or test with is_missing."
                : null,
        };

    public static FaultSite BadWeight(SourceSpan span) => new(FaultCode.NotFinite, span, (values, _) =>
        $"the sample's log weight must be at most {LargestLogWeight}, but it is {Mistake.Number(values[0])}");

    public static Fault TooManySteps(SourceSpan loop, long limit) => new(
        FaultCode.TooManySteps,
        loop,
        $"this loop takes the sample past {Mistake.Count(limit)} steps",
        $"If it does end, raise the limit with {Phrase.Option("max-steps")}.");
}
