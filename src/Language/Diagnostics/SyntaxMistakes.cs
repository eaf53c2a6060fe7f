using Ulam.Language.Syntax;
using Ulam.Language.Text;

namespace Ulam.Language.Diagnostics;

/// <summary>Text that is no model. The mends know the habits of R, Python, Stan and word processors.</summary>
internal static class SyntaxMistakes
{
    private const string RangeMend = "A range is written 1..n.";

    private static readonly string[] Keywords =
        ["input", "output", "if", "else", "for", "while", "fn", "break", "return", "observe", "score"];

    public static ModelException UnknownSymbol(SourceSpan span)
    {
        var text = span.Text;
        var shown = text.All(c => c is > ' ' and < '\x7F') ? $"'{text}'" : $"the character U+{text.EnumerateRunes().First().Value:X4}";
        return Mistake.At(span, $"{shown} has no meaning here", text switch
        {
            "**" or "²" or "³" => "A power is written x^2.",
            "//" or "/*" => "A comment starts with #.",
            "%%" => "The remainder is written a % b.",
            "&" or "&&" => "Write 'and'.",
            "|" or "||" => "Write 'or'.",
            "!" => "Write 'not'.",
            "." => "A name holds letters, digits and _, but no dot. " + RangeMend,
            "−" or "–" or "—" => "Write a plain minus sign: -.",
            "×" or "·" => "Write * to multiply.",
            "≤" or "≥" or "≠" => "Write <=, >= or !=.",
            "∼" => "Write a plain tilde: ~.",
            "@" => "Write matmul(a, b).",
            "\0" or "\uFFFD" => "This may not be a text file, or not one in UTF-8.",
            _ => null,
        });
    }

    public static ModelException MalformedNumber(SourceSpan span) =>
        Mistake.At(
            span, $"'{span.Brief}' is not a number", "Numbers are written 12, 0.5, 1e-3 or 1_000_000; a product needs its *, as in 2 * x.");

    public static ModelException NumberTooLarge(SourceSpan span) =>
        Mistake.At(span, "this number is too large", "The largest is about 1.8e308; infinity is inf.");

    public static ModelException Expected(string wanted, Token found, string? mend = null) =>
        Mistake.At(found.Span, $"expected {wanted}, but found {Describe(found)}", mend);

    public static ModelException ExpectedValue(Token previous, Token found) => previous.Text == "%"
        ? Mistake.At(previous.Span, "% is the remainder, and needs a value after it", "Write 5% as 0.05.")
        : Expected("a value", found, found.Kind == TokenKind.Quoted ? "A model's values are numbers; there is no text." : null);

    public static ModelException ExpectedEndOfValue(Token found) =>
        Expected("the end of the value", found, found.Text == "," ? "Decimals take a point, and a vector is written [1, 2, 3]." : null);

    public static ModelException ExpectedBlock(Token found) => Expected("'{'", found, found.Text switch
    {
        "=" => "A test for equality is written ==.",
        ":" => "A block stands in braces. " + RangeMend,
        _ => "A block stands in braces, even if it is one statement.",
    });

    public static ModelException ExpectedStatement(Token found) => Expected(
        "a statement",
        found,
        found.Text is "+" or "-" or "*" or "/" or "?" ? "To go on to a new line, end the line before with the operator." : null);

    public static ModelException ExpectedEndOfStatement(Token found) => Expected("the end of the statement", found, found switch
    {
        { Text: ":" } => RangeMend,
        { Text: "," } => "Decimals take a point, and each input and output has a statement of its own.",
        { Text: "~" } => "Draw first, in a statement of its own: x ~ normal(0, 1).",
        { Text: "(" or "[" } or { Kind: TokenKind.Word or TokenKind.Number } => "Is an operator missing?",
        _ => null,
    });

    public static ModelException ExpectedAssignment(NameSyntax name, Token found, Token next) => (name.Name, found.Text, next.Text) switch
    {
        (_, "<", "-") => Mistake.At(found.Span.To(next.Span), "'<-' has no meaning here", "Assign with =."),
        (_, "[", _) => Expected("'=' or '~'", found, "An element of a matrix is assigned as m[i, j]."),
        (_, "+", "+") => Mistake.At(found.Span.To(next.Span), "'++' has no meaning here", $"Write {name.Span.Brief} += 1."),
        ("def" or "function" or "func", _, _) => UnknownStatement(name, "A function is written fn name(a, b) { ... }."),
        ("elif" or "elseif" or "elsif", _, _) => UnknownStatement(name, "Write 'else if'."),
        ("next", _, _) => UnknownStatement(name, "Write 'continue'."),
        ("print" or "cat", _, _) => UnknownStatement(name, "Report a value with 'output', or see one sample's values with 'ulam replay'."),
        ("let" or "var" or "real" or "int", _, _) => UnknownStatement(name, "A variable needs no declaration: write x = 1."),
        _ when found.Text != "==" && Spelling.Suggest(name.Name, Keywords) is { } mend => UnknownStatement(name, mend),
        _ => Expected("'=' or '~'", found, found.Text == "(" ? "A function gives a value, which must be assigned: y = f(x)." : null),
    };

    public static ModelException ExpectedDistribution(SourceSpan span) =>
        Mistake.At(span, "expected a distribution with its arguments", "A draw is written x ~ normal(0, 1).");

    public static ModelException OutputNeedsName(Token first, Token next) => Mistake.At(
        first.Span,
        "an output needs a name",
        next.Text == "~" ? $"Draw first, then write output {first.Span.Brief}."
        : next.Text == "," ? "Each output has a statement of its own."
        : "Write output name = value.");

    public static ModelException Unclosed(Token opener, string closer, Token previous, Token found)
    {
        var onLaterLine = found.Kind == TokenKind.End
            || (previous.Span with { End = found.Span.Start }).Text.AsSpan().ContainsAny('\n', '\r');
        return onLaterLine
            ? Mistake.At(
                opener.Span,
                $"this '{opener.Text}' is not closed",
                closer == "}" ? null : $"A '{closer}' or a ',' is missing in line {previous.Span.Locate().Line}.")
            : Expected(
                $"'{closer}'", found, found.Text == ":" ? RangeMend : found.Text == "=" ? "A test for equality is written ==." : null);
    }

    public static ModelException StrayBrace(SourceSpan span) => Mistake.At(span, "this '}' closes nothing");

    public static ModelException ElseWithoutIf(SourceSpan span) => Mistake.At(span, "this 'else' follows no 'if'");

    public static ModelException ChainedComparison(SourceSpan span) =>
        Mistake.At(span, "comparisons cannot be chained", "Write a < b and b < c.");

    private static ModelException UnknownStatement(NameSyntax name, string mend) =>
        Mistake.At(name.Span, $"no statement starts with '{name.Span.Brief}'", mend);

    private static string Describe(Token token) => token.Kind switch
    {
        TokenKind.LineEnd => "the end of the line",
        TokenKind.End => "the end of the text",
        _ => $"'{token.Span.Brief}'",
    };
}
