using System.Diagnostics.CodeAnalysis;

namespace Ulam;

/// <summary>The client names a job before it submits it, which is what makes a repeated submission harmless.</summary>
public static class JobId
{
    // Crockford's base 32, which leaves out the letters that read as digits.
    private const string Alphabet = "0123456789abcdefghjkmnpqrstvwxyz";

    /// <summary>A new id of 60 random bits, such as <c>k3x9-7m2q-p4ab</c>.</summary>
    public static string New() => string.Join('-', Random.Shared.GetString(Alphabet, 12).Chunk(4).Select(group => new string(group)));

    /// <summary>Whether the text is 1 to 64 lower-case ASCII letters, digits and hyphens, and does not start with a hyphen.</summary>
    public static bool IsValid([NotNullWhen(true)] string? id) =>
        id is { Length: > 0 and <= 64 } && id[0] != '-' && id.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-');
}
