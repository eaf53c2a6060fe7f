using System.Globalization;
using Ulam.Language.Text;

namespace Ulam.Language.Diagnostics;

/// <summary>What all messages are built with.</summary>
internal static class Mistake
{
    public static ModelException At(FaultCode code, SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        new(new Diagnostic(code, span.Locate(), cause, remedy)) { Span = span };

    /// <summary>One whose cause lies outside the model's text.</summary>
    public static ModelException Of(FaultCode code, Phrase cause, Phrase? remedy = null) => new(new Diagnostic(code, null, cause, remedy));

    /// <summary>The value, if it lies between two whole numbers.</summary>
    public static double? Fraction(double value) => double.IsFinite(value) && !double.IsInteger(value) ? value : null;

    /// <summary>A number as a model would write it.</summary>
    public static string Number(double value) => value switch
    {
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => (value + 0.0).ToString(CultureInfo.InvariantCulture).Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e'),
    };

    public static string Count(double value) => value < 1e15 ? value.ToString("N0", CultureInfo.InvariantCulture) : Number(value);
}
