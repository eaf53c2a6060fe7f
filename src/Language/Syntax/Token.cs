using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

internal enum TokenKind
{
    Number,

    /// <summary>A name or a keyword: only its place tells which.</summary>
    Word,
    Symbol,
    Quoted,
    LineEnd,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, SourceSpan Span, double Value = 0)
{
    public bool IsAssignment => Kind == TokenKind.Symbol && Text is "=" or "+=" or "-=" or "*=" or "/=";
}
