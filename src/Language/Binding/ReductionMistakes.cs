using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Binding;

/// <summary>Mistakes in "control" and "stratify".</summary>
internal static class ReductionMistakes
{
    public static ModelException MeanNotFixed(SourceSpan span) =>
        Mistake.At(FaultCode.BadArgument, span, "a control's mean must be finite and follow from the inputs, not from a draw");

    public static ModelException TooManyControls(SourceSpan span) =>
        Mistake.At(FaultCode.Limit, span, $"the controls grow past the limit of {Limits.Controls} numbers");

    public static ModelException StratifiedTwice(SourceSpan span) =>
        Mistake.At(FaultCode.Unsupported, span, "a model can stratify on one value only", "Make the other a control.");

    public static ModelException CannotStratify(SourceSpan span) =>
        Mistake.At(FaultCode.Unsupported, span, "strata need a distribution of one number that has a CDF");
}
