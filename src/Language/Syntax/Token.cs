using Ulam.Language.Diagnostics;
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

    /// <summary>Text that is no token. It is reported once the parser gets there, since a mistake before it may be the cause.</summary>
    Mistaken,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, SourceSpan Span, double Value = 0)
{
    public ModelException? Mistake { get; init; }

    public bool IsAssignment => Kind == TokenKind.Symbol && Text is "=" or "+=" or "-=" or "*=" or "/=";
}
