using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

internal sealed class StatementParser
{
    private readonly TokenCursor tokens;
    private readonly ExpressionParser expressions;

    private StatementParser(SourceText source, Func<string, bool> isBuiltIn, Action<Diagnostic>? warn)
    {
        tokens = source.Content.Length <= Limits.Characters
            ? new TokenCursor(new Lexer(source, isBuiltIn).Scan())
            : throw LimitMistakes.TooLong(source);
        expressions = new ExpressionParser(tokens, new Lookalikes(warn));
    }

    public static BlockSyntax ParseModel(SourceText source, Func<string, bool> isBuiltIn, Action<Diagnostic>? warn)
    {
        var parser = new StatementParser(source, isBuiltIn, warn);
        try
        {
            var model = parser.ParseStatements();
            return parser.tokens.Current.Kind == TokenKind.End ? model : throw SyntaxMistakes.StrayBrace(parser.tokens.Current.Span);
        }
        catch (ModelException mistake) when (parser.expressions.DanglingPercent is var (sign, next)
            && mistake.Span?.Locate().Line == next.Span.Locate().Line)
        {
            throw SyntaxMistakes.Percentage(sign);
        }
    }

    /// <summary>A text that is one expression and nothing else. Nobody gives 2024-01-15 as a subtraction, so it is refused.</summary>
    public static ExpressionSyntax ParseValue(SourceText source, Func<string, bool> isBuiltIn)
    {
        var parser = new StatementParser(source, isBuiltIn, doubt => throw new ModelException(doubt with { IsWarning = false }));
        var value = parser.expressions.Parse();
        parser.tokens.SkipLineEnds();
        return parser.tokens.Current.Kind == TokenKind.End
            ? value
            : throw SyntaxMistakes.ExpectedEndOfValue(parser.tokens.Current, parser.tokens.Peek(1));
    }

    private BlockSyntax ParseStatements()
    {
        List<StatementSyntax> statements = [];
        while (tokens.Current.Kind != TokenKind.End && tokens.Current.Text != "}")
        {
            if (tokens.Accept("\n") || tokens.Accept(";"))
            {
                continue;
            }

            statements.Add(ParseStatement());
            if (tokens.Previous.Text != "}" && tokens.Current.Text is not ("\n" or ";" or "}" or ""))
            {
                throw SyntaxMistakes.ExpectedEndOfStatement(statements[^1], tokens);
            }
        }

        return new BlockSyntax(statements);
    }

    private BlockSyntax ParseBlock()
    {
        var found = tokens.Current;
        tokens.SkipLineEnds();
        var opener = tokens.Current.Text == "{" ? tokens.Advance() : throw SyntaxMistakes.ExpectedBlock(found);
        tokens.Descend();
        var block = ParseStatements();
        tokens.Ascend();
        tokens.Close(opener, "}");
        return block;
    }

    private StatementSyntax ParseStatement()
    {
        var first = tokens.Current;
        if (first.Kind != TokenKind.Word)
        {
            throw SyntaxMistakes.ExpectedStatement(first);
        }

        return (StartsAssignment(0) ? "" : first.Text) switch
        {
            "input" => ParseInput(tokens.Advance().Span),
            "output" => ParseOutput(tokens.Advance().Span),
            "if" => ParseIf(tokens.Advance().Span),
            "for" => ParseFor(tokens.Advance().Span),
            "while" => ParseWhile(tokens.Advance().Span),
            "fn" => ParseFunction(tokens.Advance().Span),
            "break" => new BreakSyntax(tokens.Advance().Span),
            "continue" => new ContinueSyntax(tokens.Advance().Span),
            "return" => ParseReturn(tokens.Advance().Span),
            "else" => throw SyntaxMistakes.ElseWithoutIf(first.Span),
            "control" => ParseControl(tokens.Advance().Span),
            "stratify" => ParseStratify(tokens.Advance().Span),
            "score" => ParseScore(tokens.Advance().Span),
            "observe" => ParseObserve(tokens.Advance().Span),
            "use" => ParseUse(tokens.Advance().Span),
            "match" => ParseMatch(tokens.Advance().Span),
            _ => ParseAssignmentOrDraw(),
        };
    }

    /// <summary>Whether the word at this offset is a variable, whatever its name.</summary>
    private bool StartsAssignment(int offset)
    {
        var next = offset + 1;
        if (tokens.Peek(next).Text == "[")
        {
            for (var open = 0; next == offset + 1 || (open > 0 && tokens.Peek(next).Kind != TokenKind.End); next++)
            {
                open += tokens.Peek(next).Text switch { "[" => 1, "]" => -1, _ => 0 };
            }
        }

        var observesArray = next > offset + 1 && tokens.Peek(offset).Text is "observe" or "stratify";
        return tokens.Peek(next).IsAssignment || (tokens.Peek(next).Text == "~" && !observesArray);
    }

    private ExpressionSyntax ParseAfterOperator()
    {
        tokens.SkipLineEnds();
        return expressions.Parse();
    }

    private InputSyntax ParseInput(SourceSpan start)
    {
        var name = tokens.ExpectName("the input's name");
        var value = tokens.Accept("=") ? ParseAfterOperator() : null;
        return new InputSyntax(tokens.Since(start), name, value);
    }

    private OutputSyntax ParseOutput(SourceSpan start)
    {
        if (tokens.Current.Kind != TokenKind.Word || tokens.Peek(1) is { Kind: TokenKind.Symbol, Text: not ("=" or ";" or "}") })
        {
            throw SyntaxMistakes.OutputNeedsName(tokens.Current, tokens.Peek(1));
        }

        var name = tokens.ExpectName("the output's name");
        var value = tokens.Accept("=") ? ParseAfterOperator() : null;
        var when = tokens.Accept("when") ? ParseAfterOperator() : null;
        var per = tokens.Accept("per") ? ParseAfterOperator() : null;
        when ??= tokens.Accept("when") ? ParseAfterOperator() : null;
        return new OutputSyntax(tokens.Since(start), name, value, when, per);
    }

    private IfSyntax ParseIf(SourceSpan start)
    {
        var condition = expressions.Parse();
        var head = tokens.Since(start);
        var then = ParseBlock();
        var gap = tokens.LineEndsAhead();
        if (tokens.Peek(gap).Text != "else" || StartsAssignment(gap))
        {
            return new IfSyntax(head, condition, then, new BlockSyntax([]));
        }

        tokens.SkipLineEnds();
        tokens.Advance();
        if (tokens.Current.Text != "if")
        {
            return new IfSyntax(head, condition, then, ParseBlock());
        }

        tokens.Descend();
        var next = ParseIf(tokens.Advance().Span);
        tokens.Ascend();
        return new IfSyntax(head, condition, then, new BlockSyntax([next]));
    }

    private ForSyntax ParseFor(SourceSpan start)
    {
        var counter = tokens.ExpectName("the counter's name", SyntaxMistakes.LoopForm);
        tokens.Expect("in", SyntaxMistakes.LoopForm);
        var values = expressions.Parse();
        return new ForSyntax(tokens.Since(start), counter, values, ParseBlock());
    }

    private WhileSyntax ParseWhile(SourceSpan start)
    {
        var condition = expressions.Parse();
        return new WhileSyntax(tokens.Since(start), condition, ParseBlock());
    }

    private FunctionSyntax ParseFunction(SourceSpan start)
    {
        var name = tokens.ExpectName("the function's name");
        HashSet<string> callbacks = [];
        var parameters = expressions.ParseList(tokens.Expect("(", Remedies.FunctionForm), ")", () =>
        {
            if (tokens.Peek(1).Kind == TokenKind.Word && tokens.Accept("fn"))
            {
                callbacks.Add(tokens.Current.Text);
            }

            var parameter = tokens.ExpectName("a parameter's name");
            return tokens.Current.Text is "=" or ":" || tokens.Current.Kind == TokenKind.Word
                ? throw SyntaxMistakes.Expected("',' or ')'", tokens.Current, "A parameter has no type and no default.")
                : parameter;
        });
        if (tokens.Current.Text == "=")
        {
            throw SyntaxMistakes.Expected("'{'", tokens.Current, Remedies.FunctionForm);
        }

        return new FunctionSyntax(tokens.Since(start), name, parameters, ParseBlock()) { Callbacks = callbacks };
    }

    private UseSyntax ParseUse(SourceSpan start)
    {
        var target = tokens.Current.Kind is TokenKind.Word or TokenKind.Quoted
            ? tokens.Advance()
            : throw SyntaxMistakes.Expected("a module or a file", tokens.Current, Remedies.UseForm);
        return new UseSyntax(tokens.Since(start), target.Span, IsModule: target.Kind == TokenKind.Word);
    }

    private ReturnSyntax ParseReturn(SourceSpan start)
    {
        var value = expressions.Parse();
        return new ReturnSyntax(tokens.Since(start), value);
    }

    private ControlSyntax ParseControl(SourceSpan start)
    {
        var value = expressions.Parse();
        tokens.Expect("expect", "A control is written control x expect 0.5.");
        var expected = ParseAfterOperator();
        return new ControlSyntax(tokens.Since(start), value, expected);
    }

    private StratifySyntax ParseStratify(SourceSpan start)
    {
        var value = expressions.Parse();
        tokens.Expect("~", "The value's distribution must be stated: stratify x ~ normal(0, 1).");
        var law = expressions.ParseLaw();
        return new StratifySyntax(tokens.Since(start), value, law);
    }

    private ScoreSyntax ParseScore(SourceSpan start)
    {
        var value = expressions.Parse();
        return new ScoreSyntax(tokens.Since(start), value);
    }

    private MatchSyntax ParseMatch(SourceSpan start)
    {
        var value = expressions.Parse();
        tokens.Expect("to", "A summary is matched as in: match mean(y) to 1.3.");
        var observed = ParseAfterOperator();
        return new MatchSyntax(tokens.Since(start), value, observed);
    }

    private ObserveSyntax ParseObserve(SourceSpan start)
    {
        var value = expressions.Parse();
        tokens.Expect("~", "An observation is written observe y ~ normal(mean, sd).");
        var law = expressions.ParseLaw();
        return new ObserveSyntax(tokens.Since(start), value, law);
    }

    private StatementSyntax ParseAssignmentOrDraw()
    {
        var name = tokens.ExpectName("a name");
        var target = new TargetSyntax(name, tokens.Current.Text == "[" ? expressions.ParseIndex(name) : null);
        if (tokens.Current.IsAssignment)
        {
            var symbol = tokens.Advance();
            var value = ParseAfterOperator();
            return new AssignmentSyntax(tokens.Since(name.Span), target, symbol, value);
        }

        if (!tokens.Accept("~"))
        {
            throw SyntaxMistakes.ExpectedAssignment(name, tokens.Current, tokens.Peek(1));
        }

        var law = expressions.ParseLaw();
        var proposal = tokens.Accept("via") ? expressions.ParseLaw() : null;
        return new DrawSyntax(tokens.Since(name.Span), target, law, proposal);
    }
}
