using System.Globalization;
using System.Text;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;

namespace Ulam.Language.Syntax;

/// <summary>Cuts a text into tokens. Comments, and line ends inside ( ) and [ ], give none.</summary>
/// <param name="source">The text.</param>
/// <param name="isBuiltIn">Knows the built-in functions, to suggest exp for np.exp.</param>
internal sealed class Lexer(SourceText source, Func<string, bool> isBuiltIn)
{
    private static readonly string[] Symbols =
    [
        "..", "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=",
        "+", "-", "*", "/", "%", "^", "<", ">", "=", "~", "?", ":", ";", ",", "(", ")", "[", "]", "{", "}",
    ];

    /// <summary>Those of other languages. None is a run of our own symbols that could have a meaning.</summary>
    private static readonly string[] ForeignSymbols =
        ["%*%", "%/%", "===", "**", "//", "/*", "%%", "&&", "||", "<>", "~=", "=<", "=>", ":=", "->", "^=", "%=", ".*", "./", ".^"];

    private readonly string text = source.Content;
    private int position;
    private int openBrackets;

    public List<Token> Scan()
    {
        List<Token> tokens = [];
        try
        {
            for (SkipSpace(); position < text.Length; SkipSpace())
            {
                tokens.Add(ScanToken());
            }
        }
        catch (ModelException mistake)
        {
            tokens.Add(new Token(TokenKind.Mistaken, "\0", mistake.Span!.Value) { Mistake = mistake });
        }

        var end = tokens.FindLast(token => token.Kind != TokenKind.LineEnd).Span.End;
        tokens.Add(new Token(TokenKind.End, "", new SourceSpan(source, end, end)));
        return tokens;
    }

    private char At(int offset) => position + offset < text.Length ? text[position + offset] : '\0';

    private SourceSpan From(int start) => new(source, start, position);

    private void SkipSpace()
    {
        for (var inComment = false; position < text.Length; position++)
        {
            var lineEnd = At(0) is '\n' or '\r';
            inComment = !lineEnd && (inComment || At(0) == '#');
            if (lineEnd ? openBrackets == 0 : !inComment && !char.IsWhiteSpace(At(0)) && At(0) is not ('\uFEFF' or '\u200B'))
            {
                return;
            }
        }
    }

    private Token ScanToken()
    {
        var start = position;
        if (At(0) is '\n' or '\r')
        {
            position++;
            return new Token(TokenKind.LineEnd, "\n", new SourceSpan(source, start, start));
        }

        if (char.IsAsciiDigit(At(0)) || (At(0) == '.' && char.IsAsciiDigit(At(1))))
        {
            return ScanNumber();
        }

        if (SkipWord())
        {
            var end = position;
            while (At(0) == '.' && char.IsLetter(At(1)))
            {
                position++;
                SkipWord();
            }

            return position == end
                ? new Token(TokenKind.Word, text[start..end], From(start))
                : throw TextMistakes.DottedName(From(start), isCalled: At(0) == '(', isBuiltIn);
        }

        if (At(0) == '"' && text.IndexOfAny(['"', '\n', '\r'], start + 1) is > 0 and var close && text[close] == '"')
        {
            position = close + 1;
            return new Token(TokenKind.Quoted, text[start..position], From(start));
        }

        var foreign = Match(ForeignSymbols);
        if (foreign is not null || Match(Symbols) is not { } symbol)
        {
            position += foreign?.Length ?? (char.IsSurrogatePair(At(0), At(1)) ? 2 : 1);
            throw TextMistakes.UnknownSymbol(From(start));
        }

        position += symbol.Length;
        openBrackets = Math.Max(openBrackets + symbol switch { "(" or "[" => 1, ")" or "]" => -1, _ => 0 }, 0);
        return new Token(TokenKind.Symbol, symbol, From(start));
    }

    private string? Match(string[] symbols) => Array.Find(symbols, symbol => text.AsSpan(position).StartsWith(symbol));

    private bool SkipWord()
    {
        var start = position;
        while (position < text.Length && Rune.TryGetRuneAt(text, position, out var rune)
            && (Rune.IsLetter(rune) || rune.Value == '_' || (position > start && ContinuesWord(rune))))
        {
            position += rune.Utf16SequenceLength;
        }

        return position > start;
    }

    /// <summary>Digits, accents and subscripts, but not superscripts: x² is a mistake for x^2.</summary>
    private static bool ContinuesWord(Rune rune) => Rune.IsDigit(rune) || rune.Value is >= '₀' and <= '₉'
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private Token ScanNumber()
    {
        var start = position;
        SkipDigits();
        if (At(0) == '.' && At(1) != '.')
        {
            position++;
            SkipDigits();
        }

        if (At(0) is 'e' or 'E' && char.IsAsciiDigit(At(At(1) is '+' or '-' ? 2 : 1)))
        {
            position += At(1) is '+' or '-' ? 2 : 1;
            SkipDigits();
        }

        var digits = text[start..position];
        if (SkipWord() || (At(0) == '.' && At(1) != '.'))
        {
            while (char.IsAsciiDigit(At(0)) || At(0) == '.')
            {
                position++;
            }

            throw TextMistakes.MalformedNumber(From(start));
        }

        var value = double.Parse(digits.Replace("_", ""), CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? new Token(TokenKind.Number, digits, From(start), value)
            : throw TextMistakes.NumberTooLarge(From(start));
    }

    private void SkipDigits()
    {
        var start = position;
        while (char.IsAsciiDigit(At(0)) || (At(0) == '_' && position > start && char.IsAsciiDigit(At(1))))
        {
            position++;
        }
    }
}
