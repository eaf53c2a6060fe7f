using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

/// <summary>Tokens that make no model. The remedies know the habits of R, Python, Stan, MATLAB and Excel.</summary>
internal static class SyntaxMistakes
{
    public const string RangeForm = "A range is written 1..n.";
    public const string LoopForm = "A loop is written for i in 1..n { ... }.";
    public const string ChoiceForm = "A choice is written condition ? a : b.";
    public const string NoPercentage = "% is the remainder of a division, not a percentage";
    public const string PercentageForm = "Write 5% as 0.05.";
    public const string LawAlone = "A distribution stands alone after ~. Draw first, z ~ normal(0, 1), then compute: x = 100 + 2 * z.";

    private const string CommentForm = "A comment starts with #.";
    private const string EqualityForm = "A test for equality is written ==.";
    private const string NumberForm = "A number has no comma: write 2.5 or 2_500.";

    private static readonly string[] Keywords =
        ["input", "output", "if", "else", "for", "while", "fn", "break", "continue", "return", "observe", "score"];

    public static ModelException Expected(string wanted, Token found, string? remedy = null) =>
        At(found.Span, $"expected {wanted}, but found {Describe(found)}", remedy);

    public static ModelException Percentage(Token sign) => At(sign.Span, NoPercentage, PercentageForm);

    public static ModelException ExpectedValue(TokenCursor tokens) => tokens.Previous.Text == "%"
        ? Percentage(tokens.Previous)
        : Expected("a value", tokens.Current, tokens.Current switch
        {
            _ when tokens.Previous.Text == ".." => "A range needs both ends: v[2..len(v)], or in 0..inf.",
            _ when (tokens.Peek(-2).Text, tokens.Previous.Text) is ("^", "+") => "The positive part is max(x, 0).",
            { Kind: TokenKind.Quoted } => "A model's values are numbers; there is no text.",
            { Text: ":" } => "A slice is written v[2..n], a row m[i] and a column m[, j].",
            { Text: "{" } => "A vector is written [1, 2, 3].",
            _ => null,
        });

    public static ModelException ExpectedEndOfValue(Token found, Token next) => Expected("the end of the value", found, found.Text switch
    {
        "," when next.Kind == TokenKind.Word => "Each input takes an option of its own.",
        "," => $"{NumberForm} A vector is written [1, 2, 3].",
        _ => StrayWord(found),
    });

    public static ModelException ExpectedBlock(Token found) => Expected("'{'", found, found.Text switch
    {
        "=" => EqualityForm,
        ":" => $"A block stands in braces. {RangeForm}",
        "to" => RangeForm,
        "by" or "step" or ".." => "A range goes up by 1. Compute other steps from the counter, or count down with reverse(1..n).",
        _ => StrayWord(found) ?? "A block stands in braces, even if it is one statement.",
    });

    public static ModelException ExpectedStatement(Token found) => Expected("a statement", found, found switch
    {
        { Text: "+" or "-" or "*" or "/" or "?" } => "To go on to a new line, end the line before with the operator.",
        { Text: "%" } or { Kind: TokenKind.Quoted } => CommentForm,
        { Text: "=" or "[" or "(" } => "A statement names one variable first: total = sum(v).",
        _ => null,
    });

    public static ModelException ExpectedEndOfStatement(StatementSyntax statement, TokenCursor tokens) =>
        Expected("the end of the statement", tokens.Current, (statement, tokens.Current.Text) switch
        {
            (InputSyntax, "~") => "An input is fixed. For a random value, leave out the word 'input'.",
            (InputSyntax { Default: null }, "[") => "An input has the shape of the value that it is given: input v = [1, 2, 3].",
            (InputSyntax { Default: null }, not ",") => "An input is written input name, or with a default: input name = 5.",
            (DrawSyntax or ObserveSyntax, "T" or "where" or "when" or "if") => Remedies.TruncationForm,
            (DrawSyntax or ObserveSyntax, "+" or "-" or "*" or "/" or "^") => LawAlone,
            (ReturnSyntax, ",") => "A function returns one value, which may be a vector: return [a, b].",
            (AssignmentSyntax { Value: CallSyntax { Callee.Name: "function" } }, _) => Remedies.FunctionForm,
            (AssignmentSyntax { Value: NameSyntax { Name: "lambda" } }, _) when tokens.Peek(1).Text is ":" or "," => Remedies.FunctionForm,
            (AssignmentSyntax { Value: NameSyntax { Name: "if" } or CallSyntax { Callee.Name: "if" } }, _) => ChoiceForm,
            _ when tokens.Peek(-2).Text == "%" && tokens.Current.Kind == TokenKind.Word => CommentForm,
            (_, ":") => RangeForm,
            (_, "in") => "Write any(v == x), or a <= x and x <= b.",
            (_, "{") => "Braces hold statements; arguments stand in ( ).",
            (_, ",") when tokens.Peek(1).Kind == TokenKind.Number => NumberForm,
            (_, ",") => "Each input, output and variable has a statement of its own.",
            (_, "~") => "Draw first, in a statement of its own: x ~ normal(0, 1).",
            (_, "=") => $"A statement assigns one variable. {EqualityForm}",
            _ => StrayWord(tokens.Current) ?? (StartsOperand(tokens.Current) ? "Is an operator missing?" : null),
        });

    public static ModelException ExpectedAssignment(NameSyntax name, Token found, Token next)
    {
        var pair = found.Text + next.Text;
        if (pair is "<-" or "++" or "--")
        {
            var instead = pair == "<-" ? "Assign with =." : $"Write {name.Span.Brief} {found.Text}= 1.";
            return At(found.Span.To(next.Span), $"'{pair}' has no meaning here", instead);
        }

        var misspeltKeyword = found.Text == "==" ? null : Spelling.Suggest(name.Name, Keywords);
        if ((ForeignStatement(name.Name) ?? misspeltKeyword) is { } remedy)
        {
            return At(name.Span, $"no statement starts with '{name.Span.Brief}'", remedy);
        }

        return Expected("'=' or '~'", found, found switch
        {
            { Text: "[" } => "An element of a matrix is assigned as m[i, j].",
            { Text: "(" } => $"An element is assigned as v[i] = 1, and a call's value as y = f(x). {Remedies.FunctionForm}",
            { Text: "," } => "A statement assigns one variable.",
            { Text: "==" or ":" } => "Assign with =.",
            { Kind: TokenKind.Word } => "A name has no spaces; join its words with _.",
            _ => "A value alone is no statement: assign it, report it with 'output', or give it back with 'return'.",
        });
    }

    public static ModelException ExpectedDistribution(SourceSpan span) =>
        At(span, "expected a distribution with its arguments", "A draw is written x ~ normal(0, 1).");

    public static ModelException BoundsNotARange(SourceSpan span) =>
        At(span, "'in' must be followed by a range", "Write in a..b, with -inf or inf for an open end.");

    public static ModelException OutputNeedsName(Token first, Token next) => At(first.Span, "an output needs a name", next.Text switch
    {
        "~" => $"Draw first, then write output {first.Span.Brief}.",
        "," => "Each output has a statement of its own.",
        "(" when first.Text is "mean" or "sd" or "variance" or "quantile" or "median" => Remedies.OverSamples,
        _ => "Write output name = value.",
    });

    public static ModelException Unclosed(Token opener, string closer, Token previous, Token found)
    {
        var onLaterLine = found.Kind == TokenKind.End
            || (previous.Span with { End = found.Span.Start }).Text.AsSpan().ContainsAny('\n', '\r');
        return onLaterLine
            ? At(
                opener.Span,
                $"this '{opener.Text}' is not closed",
                closer == "}" ? null : $"A '{closer}' or a ',' is missing in line {previous.Span.Locate().Line}.")
            : Expected($"'{closer}'", found, found.Text switch
            {
                ":" => RangeForm,
                "=" => EqualityForm,
                "for" => "Operators work element by element, as in (1..n)^2; or fill zeros(n) in a loop.",
                "," => "A vector is written [1, 2], and a function takes its sizes one by one: zeros(2, 3).",
                ";" => "Commas part arguments and items, and a matrix is written [[1, 2], [3, 4]].",
                _ => StrayWord(found) ?? (StartsOperand(found) ? "Is a comma or an operator missing?" : null),
            });
    }

    public static ModelException StrayBrace(SourceSpan span) => At(span, "this '}' closes nothing");

    public static ModelException ElseWithoutIf(SourceSpan span) => At(span, "this 'else' follows no 'if'", "Is a '}' missing before it?");

    public static ModelException ChainedComparison(SourceSpan span) => At(span, "comparisons cannot be chained", "Write a < b and b < c.");

    private static Phrase? ForeignStatement(string word) => word.ToLowerInvariant() switch
    {
        "def" or "function" or "func" => Remedies.FunctionForm,
        "elif" or "elseif" or "elsif" => "Write 'else if'.",
        "switch" or "case" or "select" => "Write if ... else if, or look the value up in a vector: values[k].",
        "next" => "Write 'continue'.",
        "do" or "repeat" or "loop" => "Write while true { ... }, and leave it with 'break'.",
        "end" or "endif" or "endfor" => "A block stands in braces, and needs no word to end it.",
        "print" or "cat" or "disp" or "plot" or "hist" or "summary" => (Phrase)(
            $"Report a value with 'output'. '{Phrase.Command("replay")}' shows one sample's values, "
            + $"and {Phrase.Option("report")} draws plots."),
        "let" or "var" or "const" or "dim" or "real" or "int" or "double" or "float" or "vector" or "matrix" or "array" =>
            "A variable needs no declaration: write x = 1, or v = zeros(n).",
        "import" or "from" or "library" or "require" or "source" => $"Functions and distributions are built in. {Remedies.UseForm}",
        "data" or "parameters" or "transformed" or "model" or "generated" =>
            "A model has no sections. Data are input y, a parameter is mu ~ normal(0, 10), and a likelihood observe y ~ normal(mu, 1).",
        _ => null,
    };

    /// <summary>For a word that another language has between two values.</summary>
    private static string? StrayWord(Token found) => found.Text.ToLowerInvariant() switch
    {
        "and" or "or" when found.Text is not ("and" or "or") => $"Write '{found.Text.ToLowerInvariant()}' in small letters.",
        "if" => ChoiceForm,
        "mod" => "The remainder is written a % b.",
        _ => null,
    };

    private static bool StartsOperand(Token token) => token is { Text: "(" or "[" } or { Kind: TokenKind.Word or TokenKind.Number };

    private static string Describe(Token token) => token.Kind switch
    {
        TokenKind.LineEnd => "the end of the line",
        TokenKind.End => "the end of the text",
        _ => $"'{token.Span.Brief}'",
    };

    private static ModelException At(SourceSpan span, Phrase cause, Phrase? remedy = null) =>
        Mistake.At(FaultCode.Syntax, span, cause, remedy);
}
