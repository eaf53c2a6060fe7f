using System.Globalization;
using Ulam.Language.Text;

namespace Ulam.Language.Diagnostics;

/// <summary>What all messages are built with.</summary>
internal static class Mistake
{
    public static ModelException At(SourceSpan span, Phrase message, Phrase? remedy = null) =>
        new(new Diagnostic(span.Locate(), message, remedy)) { Span = span };

    /// <summary>A number as a model would write it.</summary>
    public static string Number(double value) => value switch
    {
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => (value + 0.0).ToString(CultureInfo.InvariantCulture).Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e'),
    };

    public static string Count(double value) => value < 1e15 ? value.ToString("N0", CultureInfo.InvariantCulture) : Number(value);
}
