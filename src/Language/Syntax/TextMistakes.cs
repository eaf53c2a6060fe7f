using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

/// <summary>Characters that make no token. The remedies know the habits of other languages and of word processors.</summary>
internal static class TextMistakes
{
    public static ModelException UnknownSymbol(SourceSpan span)
    {
        var text = span.Text;
        var shown = text switch
        {
            "'" => "an apostrophe",
            _ when text.All(c => c is > ' ' and < '\x7F') => $"'{text}'",
            _ => $"the character U+{text.EnumerateRunes().First().Value:X4}",
        };
        return At(span, $"{shown} has no meaning here", text switch
        {
            "**" or "²" or "³" => "A power is written x^2.",
            "//" => "A comment starts with #, and a whole quotient is floor(a / b).",
            "/*" or "`" => "A comment starts with #.",
            "%%" => "The remainder is written a % b.",
            "%/%" => "Write floor(a / b).",
            "&" or "&&" => "Write 'and'.",
            "||" => "Write 'or'.",
            "|" => "Write 'or'; abs(x) for a size; or 'output x when c' for x given c.",
            "!" => "Write 'not'.",
            "<>" or "~=" or "≠" => "Write !=.",
            "=<" or "≤" => "Write <=.",
            "=>" or "≥" => "Write >=.",
            "===" => "Write ==.",
            ":=" or "->" => "Assign with =, the name first.",
            "^=" or "%=" => $"Write x = x {text[0]} y.",
            ".*" or "./" or ".^" => $"Write {text[1]}, which works element by element.",
            "." => SyntaxMistakes.RangeForm,
            "−" or "–" or "—" => "Write a plain minus sign: -.",
            "×" or "·" or "÷" => "Write * to multiply, and / to divide.",
            "√" => "Write sqrt(x).",
            "∞" => "Write inf.",
            "∼" => "Write a plain tilde: ~.",
            "@" or "%*%" => "Write matmul(a, b).",
            "$" or "€" or "£" => "A number has no currency sign, and each column of data is an input of its own.",
            "'" => "A matrix is turned by transpose(m), and a file's name stands in double quotes.",
            "\"" or "“" or "”" or "„" or "‘" or "’" => "Only a file's name is quoted, between plain double quotes: use \"other.ulam\".",
            "\\" => "A statement goes on by itself after an operator, and inside ( ) and [ ].",
            "\0" or "\uFFFD" => "This may not be a text file, or not one in UTF-8.",
            _ => null,
        });
    }

    public static ModelException DottedName(SourceSpan span, bool isCalled, Func<string, bool> isBuiltIn) =>
        At(span, $"'{span.Brief}' is no name, since it has a dot", span.Text.Split('.')[^1] switch
        {
            "ulam" => Remedies.UseForm,
            _ when isCalled && ForeignNames.Dotted(span.Text, isBuiltIn) is { } remedy => remedy,
            ("pi" or "inf") and var constant => $"Write {constant}.",
            _ => "A name holds letters, digits and _.",
        });

    public static ModelException MalformedNumber(SourceSpan span) =>
        At(span, $"'{span.Brief}' is not a number", "Numbers are written 12, 0.5, 1e-3 or 1_000_000; a product needs its *, as in 2 * x.");

    public static ModelException NumberTooLarge(SourceSpan span) =>
        At(span, "this number is too large", "The largest is about 1.8e308; infinity is inf.");

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.Syntax, span, cause, remedy);
}
