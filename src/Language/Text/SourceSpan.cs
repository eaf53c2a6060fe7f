using System.Globalization;

namespace Ulam.Language.Text;

/// <summary>A module ships with the product: it sees none of the model's inputs, and is no file that a user can open.</summary>
internal sealed record SourceText(string Name, string Content, bool IsModule = false);

/// <summary>The call through which a function's text was reached. Its span has the call around it in turn.</summary>
internal sealed class CallSite(SourceSpan span)
{
    public SourceSpan Span => span;
}

/// <summary>The characters of a text from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct SourceSpan(SourceText Source, int Start, int End)
{
    /// <summary>How much of a long line is shown on either side of the marker's start.</summary>
    private const int ExcerptReach = 70;

    /// <summary>Null outside functions, and until the text is bound.</summary>
    public CallSite? Caller { get; init; }

    public string Text => Source.Content[Start..End];

    /// <summary>The text, cut short and on one line, to be quoted in a message.</summary>
    public string Brief => End - Start <= 40 && !Text.Any(char.IsControl) ? Text : Printable(Text[..Math.Min(End - Start, 30)]) + "...";

    public SourceSpan To(SourceSpan last) => this with { End = last.End };

    /// <summary>The innermost place in the user's own text, with notes on a module's line in it and the call that led there.</summary>
    public SourceLocation Locate()
    {
        List<SourceSpan> chain = [this];
        while (chain[^1].Caller is { } call)
        {
            chain.Add(call.Span);
        }

        var own = Math.Max(chain.FindIndex(span => !span.Source.IsModule), 0);
        var location = chain[own].LocateAlone();
        location = own == 0 ? location : location.WithNote(LocateAlone(), "it arises here, inside that call");
        return own == chain.Count - 1 ? location : location.WithNote(chain[^1].LocateAlone(), "it is reached from here");
    }

    private SourceLocation LocateAlone()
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
    private static string Printable(string text) => string.Concat(text.Select(c => c switch
    {
        _ when char.IsWhiteSpace(c) => ' ',
        _ when char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format => '\uFFFD',
        _ => c,
    }));
}
