using System.Globalization;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

/// <summary>Valid text that means something else in a spreadsheet or in R. It keeps its meaning here, and gets a warning.</summary>
internal sealed class Lookalikes(Action<Diagnostic>? warn)
{
    private const int MaxWarnings = 5;
    private const string IsoDate = "yyyy-MM-dd";

    private int warnings;

    /// <summary>The number just taken may start 10,000 or 2024-01-15.</summary>
    public void CheckNumber(SourceSpan number)
    {
        var text = number.Source.Content;
        if (text.AsSpan(number.End) is [',', '0', >= '0' and <= '9', >= '0' and <= '9', ..])
        {
            Warn(
                number with { End = number.End + 4 },
                "a comma parts two numbers, and does not group the digits of one",
                "For one number, write 10000, 10_000 or 1e4.");
        }

        if (number.End - number.Start == 4 && number.Start + IsoDate.Length <= text.Length
            && DateOnly.TryParseExact(
                text.AsSpan(number.Start, IsoDate.Length), IsoDate, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is >= 1900 and < 2200)
        {
            Warn(
                number with { End = number.Start + IsoDate.Length },
                "this is a subtraction, since a model has no dates",
                "Give a time as a number, such as years from now. For a difference, put spaces around -.");
        }
    }

    public void Percentage(Token sign) => Warn(sign.Span, SyntaxMistakes.NoPercentage, SyntaxMistakes.PercentageForm);

    public void CheckIndex(ExpressionSyntax? index)
    {
        if (index is { IsCondition: true })
        {
            Warn(index.Span, "an index is a position, so this condition is 1 or 0 and picks no elements", Remedies.ByCondition);
        }
    }

    private void Warn(SourceSpan span, string message, string remedy)
    {
        if (warnings++ < MaxWarnings)
        {
            warn?.Invoke(new Diagnostic(FaultCode.Syntax, span.Locate(), message, remedy) { IsWarning = true });
        }
    }
}
