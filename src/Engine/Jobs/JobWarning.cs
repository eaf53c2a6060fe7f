using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Jobs;

/// <summary>Why an interval may not hold, or a target was missed.</summary>
/// <param name="Code">One of <see cref="WarningCode"/>.</param>
/// <param name="Output">The output that it concerns; null if it bears on all.</param>
/// <param name="Cause">What was seen, and what follows from it.</param>
/// <param name="Remedy">What to do. One that starts in lower case goes on in the cause's sentence.</param>
internal sealed record JobWarning(string Code, string? Output, Phrase Cause, Phrase? Remedy = null)
{
    /// <summary>The point of a sweep that it concerns.</summary>
    public InputPoint? Point { get; init; }

    /// <summary>The cause, the remedy and the point, as one text.</summary>
    public string Message => Remedy?.ToString() switch
    {
        null => $"{Cause}{Point?.Suffix}",
        [var first, ..] remedy when char.IsLower(first) => $"{Cause}; {remedy}{Point?.Suffix}",
        var remedy => $"{Cause}. {remedy}{Point?.Suffix}",
    };
}
