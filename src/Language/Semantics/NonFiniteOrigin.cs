using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Semantics;

/// <summary>Where a NaN or an infinity first came about, which is often far from the check that it fails.</summary>
/// <param name="span">The operation.</param>
/// <param name="value">What it gave.</param>
/// <param name="operands">What it was given; none for a function of whole arrays.</param>
internal sealed class NonFiniteOrigin(SourceSpan span, double value, params double[] operands)
{
    public SourceSpan Span => span;

    public string Note => $"the {(double.IsNaN(value) ? "NaN" : "infinity")} arises here"
        + (operands.Length == 0 ? "" : $", from {string.Join(" and ", operands.Select(Mistake.Number))}");

    /// <summary>Whether both are NaN or both infinite, so that one can have been passed on as the other.</summary>
    public static bool AreAlike(double a, double b) => !double.IsFinite(a) && !double.IsFinite(b) && double.IsNaN(a) == double.IsNaN(b);

    public bool Explains(double other) => AreAlike(value, other);
}
