using Ulam.Language.Text;

namespace Ulam.Language.Diagnostics;

/// <summary>An error or a doubtful place in a model, or a fault while it runs. It is data until it is printed.</summary>
/// <param name="Code">The kind of error.</param>
/// <param name="Location">Null when the cause lies outside the text, as for an unknown input.</param>
/// <param name="Cause">What is wrong.</param>
/// <param name="Remedy">A likely fix.</param>
internal sealed record Diagnostic(FaultCode Code, SourceLocation? Location, Phrase Cause, Phrase? Remedy = null)
{
    /// <summary>The model runs all the same.</summary>
    public bool IsWarning { get; init; }

    public FaultySample? Sample { get; init; }

    /// <summary>The values that a sweep or a search had given to inputs.</summary>
    public InputPoint? Point { get; init; }

    /// <summary>The value that came where a whole number was needed, if that is the cause.</summary>
    public double? Fraction { get; init; }

    /// <summary>The cause, with the sample and the point.</summary>
    public string Message => $"{Cause}{Sample?.Suffix}{Point?.Suffix}";

    /// <summary>Plain text: the place and cause, the line with a marker under it, and the remedy.</summary>
    public override string ToString()
    {
        var cause = $"{(IsWarning ? "warning" : "error")}: {Message}";
        var report = Location is null ? cause : $"{Location}: {cause}\n{Location.Excerpt}";
        return Remedy is null ? report : $"{report}\n{Remedy}";
    }
}
