using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

/// <summary>The parsers' place among the tokens, and how deep they are nested.</summary>
internal sealed class TokenCursor(List<Token> tokens)
{
    private int position;
    private int depth;

    public Token Current => tokens[position].Mistake is { } mistake ? throw mistake : tokens[position];

    public Token Previous => Peek(-1);

    public Token Peek(int offset) => tokens[Math.Clamp(position + offset, 0, tokens.Count - 1)];

    public Token Advance() => Current.Kind == TokenKind.End ? Current : tokens[position++];

    /// <summary>From the start of <paramref name="first"/> to the end of the token last taken.</summary>
    public SourceSpan Since(SourceSpan first) => first.To(Previous.Span);

    public bool Accept(string text)
    {
        var found = Current.Text == text;
        position += found ? 1 : 0;
        return found;
    }

    public Token Expect(string text, string? remedy = null) =>
        Current.Text == text ? Advance() : throw SyntaxMistakes.Expected($"'{text}'", Current, remedy);

    public NameSyntax ExpectName(string role, string? remedy = null) => Current.Kind == TokenKind.Word
        ? new NameSyntax(Current.Span, Advance().Text)
        : throw SyntaxMistakes.Expected(role, Current, remedy);

    public void Close(Token opener, string closer)
    {
        if (!Accept(closer))
        {
            throw SyntaxMistakes.Unclosed(opener, closer, Previous, Current);
        }
    }

    public void SkipLineEnds() => position += LineEndsAhead();

    public int LineEndsAhead()
    {
        var count = 0;
        while (Peek(count).Kind == TokenKind.LineEnd)
        {
            count++;
        }

        return count;
    }

    public void Descend()
    {
        if (++depth > Limits.Nesting)
        {
            throw LimitMistakes.TooDeep(Current.Span);
        }
    }

    public void Ascend(int levels = 1) => depth -= levels;
}
