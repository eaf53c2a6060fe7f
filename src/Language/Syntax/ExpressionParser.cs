namespace Ulam.Language.Syntax;

internal sealed class ExpressionParser(TokenCursor tokens, Lookalikes lookalikes)
{
    private enum Level
    {
        None,
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Negation,
    }

    /// <summary>The last 5% that ended a line, and the token that was therefore read as the start of its divisor.</summary>
    public (Token Sign, Token Next)? DanglingPercent { get; private set; }

    public ExpressionSyntax Parse()
    {
        var first = ParseConditional();
        if (!AcceptOperator(".."))
        {
            return first;
        }

        var last = ParseConditional();
        return new RangeSyntax(first.Span.To(last.Span), first, last);
    }

    public CallSyntax ParseCall(NameSyntax callee)
    {
        var arguments = ParseList(tokens.Advance(), ")", () =>
        {
            // The label p2.5 is a word and a number with nothing between them.
            var hasDecimals = tokens.Peek(1) is { Kind: TokenKind.Number } decimals && decimals.Span.Start == tokens.Current.Span.End;
            if (tokens.Current.Kind != TokenKind.Word || tokens.Peek(hasDecimals ? 2 : 1).Text is not (":" or "="))
            {
                var value = Parse();
                return new ArgumentSyntax(null, value is CallSyntax call && tokens.Current.Text == "in" ? ParseBounds(call) : value);
            }

            var label = tokens.ExpectName("a name");
            label = hasDecimals ? new NameSyntax(label.Span.To(tokens.Current.Span), label.Name + tokens.Advance().Text) : label;
            tokens.Expect(":", $"A named argument is written {label.Span.Brief}: value.");
            return new ArgumentSyntax(label, Parse());
        });
        return new CallSyntax(tokens.Since(callee.Span), callee, arguments);
    }

    /// <summary>What follows a "~" or a "via".</summary>
    public LawSyntax ParseLaw()
    {
        tokens.SkipLineEnds();
        var family = tokens.ExpectName("a distribution", SyntaxMistakes.LawAlone);
        return ParseBounds(tokens.Current.Text == "(" ? ParseCall(family) : throw SyntaxMistakes.ExpectedDistribution(family.Span));
    }

    public IndexSyntax ParseIndex(ExpressionSyntax target)
    {
        var opener = tokens.Advance();
        List<ExpressionSyntax?> indices = [];
        do
        {
            var leftOut = tokens.Current.Text == "," || (tokens.Current.Text == "]" && indices.Count > 0);
            indices.Add(leftOut ? null : Parse());
            lookalikes.CheckIndex(indices[^1]);
        }
        while (tokens.Accept(","));
        tokens.Close(opener, "]");
        return new IndexSyntax(tokens.Since(target.Span), target, indices);
    }

    /// <summary>Items up to the closer, with commas between them and perhaps after the last.</summary>
    public List<T> ParseList<T>(Token opener, string closer, Func<T> parseItem)
    {
        List<T> items = [];
        while (tokens.Current.Text != closer && tokens.Current.Kind != TokenKind.End)
        {
            items.Add(parseItem());
            if (!tokens.Accept(","))
            {
                break;
            }
        }

        tokens.Close(opener, closer);
        return items;
    }

    private static Level LevelOf(Token token) => token.Text switch
    {
        "or" => Level.Or,
        "and" => Level.And,
        "==" or "!=" or "<" or "<=" or ">" or ">=" => Level.Comparison,
        "+" or "-" => Level.Sum,
        "*" or "/" or "%" => Level.Product,
        _ => Level.None,
    };

    private static bool StartsValue(Token token) => token.Kind is TokenKind.Number or TokenKind.Word || token.Text is "(" or "[" or "-";

    private bool AcceptOperator(string text)
    {
        var found = tokens.Accept(text);
        if (found)
        {
            tokens.SkipLineEnds();
        }

        return found;
    }

    private LawSyntax ParseBounds(CallSyntax call)
    {
        var bounds = !AcceptOperator("in") ? null : Parse();
        return bounds is null or RangeSyntax
            ? new LawSyntax(tokens.Since(call.Span), call, bounds as RangeSyntax)
            : throw SyntaxMistakes.BoundsNotARange(bounds.Span);
    }

    private ExpressionSyntax ParseConditional()
    {
        tokens.Descend();
        var result = ParseFrom(Level.Or);
        if (AcceptOperator("?"))
        {
            var whenTrue = ParseConditional();
            tokens.SkipLineEnds();
            tokens.Expect(":", SyntaxMistakes.ChoiceForm);
            tokens.SkipLineEnds();
            var whenFalse = ParseConditional();
            result = new ConditionalSyntax(result.Span.To(whenFalse.Span), result, whenTrue, whenFalse);
        }

        tokens.Ascend();
        return result;
    }

    /// <summary>An expression whose operators bind at least as tightly as <paramref name="loosest"/>.</summary>
    private ExpressionSyntax ParseFrom(Level loosest)
    {
        var start = tokens.Current.Span;
        var result = loosest <= Level.Not && tokens.Current.Text == "not" && StartsValue(tokens.Peek(1))
            ? ParsePrefix(Level.Not)
            : ParseSigned();
        for (var level = LevelOf(tokens.Current); level >= loosest; level = LevelOf(tokens.Current))
        {
            List<ChainLink> links = [];
            while (LevelOf(tokens.Current) == level)
            {
                var symbol = tokens.Advance();
                if (level == Level.Comparison && links.Count > 0)
                {
                    throw SyntaxMistakes.ChainedComparison(symbol.Span);
                }

                var isPercent = symbol.Text == "%" && IsPercentSign(symbol);
                if (isPercent && tokens.LineEndsAhead() is > 0 and var gap)
                {
                    DanglingPercent = (symbol, tokens.Peek(gap));
                }

                tokens.SkipLineEnds();
                links.Add(new ChainLink(symbol, ParseNested(level + 1)));
                if (isPercent)
                {
                    lookalikes.Percentage(symbol);
                }
            }

            result = new ChainSyntax(tokens.Since(start), result, links);
        }

        return result;
    }

    /// <summary>Whether the % just taken looks like that of 5% at a line's end or of 5% - x, which parse as remainders.</summary>
    private bool IsPercentSign(Token sign) => tokens.Peek(-2) is { Kind: TokenKind.Number } number && number.Span.End == sign.Span.Start
        && (tokens.Current.Text is "\n" or "+"
            || (tokens.Current.Text == "-" && (tokens.Peek(1).Kind != TokenKind.Number || tokens.Peek(1).Span.Start > sign.Span.End + 1)));

    private ExpressionSyntax ParseNested(Level loosest)
    {
        tokens.Descend();
        var result = ParseFrom(loosest);
        tokens.Ascend();
        return result;
    }

    private ExpressionSyntax ParsePrefix(Level level)
    {
        var symbol = tokens.Advance();
        var operand = ParseNested(level);
        return (symbol.Text, operand) switch
        {
            ("+", _) => operand,
            ("-", NumberSyntax number) => new NumberSyntax(tokens.Since(symbol.Span), -number.Value),
            _ => new UnarySyntax(tokens.Since(symbol.Span), symbol.Text, operand),
        };
    }

    private ExpressionSyntax ParseSigned()
    {
        if (tokens.Current.Text is "-" or "+")
        {
            return ParsePrefix(Level.Negation);
        }

        var start = tokens.Current.Span;
        var result = ParsePrimary();
        var indexings = 0;
        for (; tokens.Current.Text == "["; indexings++)
        {
            tokens.Descend();
            result = ParseIndex(result);
        }

        tokens.Ascend(indexings);
        var symbol = tokens.Current;
        if (!AcceptOperator("^"))
        {
            return result;
        }

        var exponent = ParseNested(Level.Negation);
        return new ChainSyntax(tokens.Since(start), result, [new ChainLink(symbol, exponent)]);
    }

    private ExpressionSyntax ParsePrimary()
    {
        var token = tokens.Current;
        switch (token)
        {
            case { Kind: TokenKind.Number }:
                lookalikes.CheckNumber(token.Span);
                return new NumberSyntax(tokens.Advance().Span, token.Value);
            case { Kind: TokenKind.Word }:
                var name = tokens.ExpectName("a name");
                return tokens.Current.Text == "(" ? ParseCall(name) : name;
            case { Text: "(" }:
                tokens.Advance();
                var inner = Parse();
                tokens.Close(token, ")");
                return inner is NameSyntax ? inner : inner with { Span = tokens.Since(token.Span) };
            case { Text: "[" }:
                var items = ParseList(tokens.Advance(), "]", Parse);
                return new ArraySyntax(tokens.Since(token.Span), items);
            default:
                throw SyntaxMistakes.ExpectedValue(tokens);
        }
    }
}
