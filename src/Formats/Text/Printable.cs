using System.Globalization;
using System.Text;

namespace Ulam.Formats.Text;

/// <summary>Text that is shown must not obey what a model, a file name or another user put in it.</summary>
internal static class Printable
{
    /// <summary>The text on one line, with a stand-in for each character that moves the cursor or reorders what is shown.</summary>
    public static string Line(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsCommand(rune) ? Rune.ReplacementChar : rune));

    private static bool IsCommand(Rune rune) => rune.Value != '\t'
        && (Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
            || rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069));
}
