namespace Ulam.Language.Diagnostics;

/// <summary>A mistake or a doubtful place in a model, or a fault while it runs.</summary>
/// <param name="Location">Null when the cause lies outside the text, as for an unknown input.</param>
/// <param name="Message">The cause.</param>
/// <param name="Mend">A likely remedy.</param>
internal sealed record Diagnostic(SourceLocation? Location, string Message, string? Mend = null)
{
    /// <summary>The model runs all the same.</summary>
    public bool IsWarning { get; init; }

    /// <summary>Plain text: the place and cause, the line with a marker under it, and the mend.</summary>
    public override string ToString()
    {
        var cause = $"{(IsWarning ? "warning" : "error")}: {Message}";
        var report = Location is null ? cause : $"{Location}: {cause}\n{Location.Excerpt}";
        return Mend is null ? report : $"{report}\n{Mend}";
    }
}
