namespace Ulam.Language.Diagnostics;

/// <summary>A mistake in a model, or a fault while it runs.</summary>
/// <param name="Location">Null when the cause lies outside the text, as for an unknown input.</param>
/// <param name="Message">The cause.</param>
/// <param name="Mend">A likely remedy.</param>
internal sealed record Diagnostic(SourceLocation? Location, string Message, string? Mend = null)
{
    /// <summary>Plain text: the place and cause, the line with a marker under it, and the mend.</summary>
    public override string ToString()
    {
        var report = Location is null ? $"error: {Message}" : $"{Location}: error: {Message}\n{Location.Excerpt}";
        return Mend is null ? report : $"{report}\n{Mend}";
    }
}
