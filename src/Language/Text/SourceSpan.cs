using System.Globalization;
using Ulam.Language.Diagnostics;

namespace Ulam.Language.Text;

internal sealed record SourceText(string Name, string Content);

/// <summary>The characters of a text from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct SourceSpan(SourceText Source, int Start, int End)
{
    /// <summary>How much of a long line is shown on either side of the marker's start.</summary>
    private const int ExcerptReach = 70;

    public string Text => Source.Content[Start..End];

    /// <summary>The text, cut short and on one line, to be quoted in a message.</summary>
    public string Brief => End - Start <= 40 && !Text.Any(char.IsControl) ? Text : Printable(Text[..Math.Min(End - Start, 30)]) + "...";

    public SourceSpan To(SourceSpan last) => this with { End = last.End };

    public SourceLocation Locate()
    {
        var content = Source.Content;
        int line = 1, lineStart = 0;
        for (var i = 0; i < Start; i++)
        {
            if (content[i] == '\n' || (content[i] == '\r' && !content.AsSpan(i).StartsWith("\r\n")))
            {
                (line, lineStart) = (line + 1, i + 1);
            }
        }

        var lineEnd = content.IndexOfAny(['\r', '\n'], Start) is >= 0 and var found ? found : content.Length;
        int from = Math.Max(lineStart, Start - ExcerptReach), to = Math.Min(lineEnd, Start + ExcerptReach);
        var before = (from > lineStart ? "..." : "") + Printable(content[from..Start]);
        var after = Printable(content[Start..to]) + (to < lineEnd ? "..." : "");
        var marker = new string(' ', Width(before)) + new string('^', Math.Max(Width(content[Start..Math.Min(End, to)]), 1));
        var column = content[lineStart..Start].EnumerateRunes().Count() + 1;
        return new SourceLocation(Source.Name, line, column, $"    {before}{after}\n    {marker}");
    }

    private static int Width(string text) => new StringInfo(text).LengthInTextElements;

    /// <summary>A model's text must not steer the terminal that shows it.</summary>
    private static string Printable(string text) => string.Concat(text.Select(
        c => char.IsWhiteSpace(c) ? ' ' : char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format ? '\uFFFD' : c));
}
