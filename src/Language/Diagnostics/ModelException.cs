using Ulam.Language.Text;

namespace Ulam.Language.Diagnostics;

/// <summary>A model or its inputs cannot be run. The message is the whole report, ready to print.</summary>
internal sealed class ModelException(Diagnostic diagnostic, bool isFault = false) : Exception(diagnostic.ToString())
{
    public Diagnostic Diagnostic { get; } = diagnostic;

    /// <summary>True when a sound text failed while running (exit 1); false for a mistake in it or in its inputs (exit 2).</summary>
    public bool IsFault { get; } = isFault;

    /// <summary>The text that it was located from, if it is a mistake there.</summary>
    public SourceSpan? Span { get; init; }
}
