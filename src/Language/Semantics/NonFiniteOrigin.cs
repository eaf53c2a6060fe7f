using Ulam.Language.Text;

namespace Ulam.Language.Semantics;

/// <summary>Where a NaN or an infinity first came about, which is often far from the check that it fails.</summary>
/// <param name="Span">The operation.</param>
/// <param name="Value">What it gave.</param>
/// <param name="Operands">What it was given, in words; null for a draw or a function of whole arrays.</param>
internal sealed record NonFiniteOrigin(SourceSpan Span, double Value, string? Operands = null)
{
    public string Note => $"the {(double.IsNaN(Value) ? "NaN" : "infinity")} arises here" + (Operands is null ? "" : $", from {Operands}");

    /// <summary>Whether both are NaN or both infinite, so that one can have been passed on as the other.</summary>
    public static bool AreAlike(double a, double b) => !double.IsFinite(a) && !double.IsFinite(b) && double.IsNaN(a) == double.IsNaN(b);

    public bool Explains(double other) => AreAlike(Value, other);
}
