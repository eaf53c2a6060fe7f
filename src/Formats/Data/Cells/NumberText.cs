using System.Globalization;

namespace Ulam.Formats.Data.Cells;

internal enum DecimalMark
{
    Point = '.',
    Comma = ',',
}

/// <summary>What a cell means with each decimal mark. It is NaN where the cell is no number with that mark.</summary>
internal readonly record struct Reading(double WithPoint, double WithComma)
{
    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The only mark with which the cell is a number.</summary>
    public DecimalMark? Proves => (WithPoint, WithComma) switch
    {
        (not double.NaN, double.NaN) => DecimalMark.Point,
        (double.NaN, not double.NaN) => DecimalMark.Comma,
        _ => null,
    };

    public static Reading Of(object? cell) => cell switch
    {
        double number => new(number, number),
        string text => NumberText.Read(text),
        _ => new(double.NaN, double.NaN),
    };
}

/// <summary>Reads a number as a spreadsheet shows it, to the same bits as its plain spelling.</summary>
internal static class NumberText
{
    private const int MaxLength = 400;
    private const char FirstWide = '\uFF01', LastWide = '\uFF5E';
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> ExactPowers => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static Reading Read(ReadOnlySpan<char> text)
    {
        var (sign, isPercent) = (1, false);
        text = text.Length <= MaxLength ? Unwrap(Narrow(text), ref sign, ref isPercent) : [];
        var withPoint = sign * Magnitude(text, DecimalMark.Point, isPercent);
        return new(withPoint, text.ContainsAny('.', ',') ? sign * Magnitude(text, DecimalMark.Comma, isPercent) : withPoint);
    }

    /// <summary>Whether it has any of the full-width twins of ASCII's characters, which East Asian keyboards type.</summary>
    public static bool IsWide(ReadOnlySpan<char> text) => text.ContainsAnyInRange(FirstWide, LastWide);

    public static ReadOnlySpan<char> Narrow(ReadOnlySpan<char> text) => IsWide(text)
        ? Array.ConvertAll(text.ToArray(), wide => wide is >= FirstWide and <= LastWide ? (char)(wide - FirstWide + '!') : wide)
        : text;

    /// <summary>Takes off blanks, one sign (an accountant's brackets too), and one currency or per cent sign.</summary>
    private static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> text, scoped ref int sign, scoped ref bool isPercent)
    {
        var (hasSign, hasUnit) = (false, false);
        while (text is [var first, .., var last] && !(char.IsAsciiDigit(first) && char.IsAsciiDigit(last)))
        {
            if (IsBlank(first) || IsBlank(last))
            {
                text = IsBlank(first) ? text[1..] : text[..^1];
            }
            else if (!hasSign && (first is '+' or '-' or '\u2212' or '\u2013' || (first, last) is ('(', ')')))
            {
                (hasSign, sign) = (true, first == '+' ? 1 : -1);
                text = first == '(' ? text[1..^1] : text[1..];
            }
            else if (!hasSign && last == '-')
            {
                (hasSign, sign) = (true, -1);
                text = text[..^1];
            }
            else if (!hasUnit && (last == '%' || IsCurrency(first) || IsCurrency(last)))
            {
                (hasUnit, isPercent) = (true, last == '%');
                text = isPercent || IsCurrency(last) ? text[..^1] : text[1..];
            }
            else
            {
                break;
            }
        }

        return text;
    }

    private static double Magnitude(ReadOnlySpan<char> text, DecimalMark mark, bool isPercent)
    {
        if (text.IsEmpty || char.IsLetter(text[0]) || text is "\u221E")
        {
            return text switch
            {
                _ when Is(text, "inf") || Is(text, "infinity") || text is "\u221E" => double.PositiveInfinity,
                _ when Is(text, "true") => 1,
                _ when Is(text, "false") => 0,
                _ => double.NaN,
            };
        }

        var exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and var e)
        {
            if (!short.TryParse(text[(e + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var written))
            {
                return double.NaN;
            }

            exponent = written;
            text = text[..e];
        }

        var whole = text.IndexOf((char)mark) is >= 0 and var at ? text[..at] : text;
        var fraction = whole.Length < text.Length ? text[(whole.Length + 1)..] : [];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9') || !IsWellGrouped(whole, mark))
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[text.Length + 8];
        var (length, significand) = (0, 0.0);
        foreach (var character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
                significand = (10 * significand) + (character - '0');
            }
        }

        // A per cent sign moves the exponent, since a division would round a second time.
        exponent -= fraction.Length + (isPercent ? 2 : 0);
        if (length <= ExactDigits && exponent <= 0 && -exponent < ExactPowers.Length)
        {
            // Both are exact, so this rounds once, as parsing does (Clinger 1990).
            return significand / ExactPowers[-exponent];
        }

        plain[length++] = 'e';
        exponent.TryFormat(plain[length..], out var digits, provider: CultureInfo.InvariantCulture);
        var value = double.Parse(plain[..(length + digits)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }

    /// <summary>Digits alone, or groups of three with one kind of separator. India groups all but the last three in twos.</summary>
    private static bool IsWellGrouped(ReadOnlySpan<char> whole, DecimalMark mark)
    {
        var lead = whole.IndexOfAnyExceptInRange('0', '9');
        if (lead < 0)
        {
            return true;
        }

        var separator = whole[lead];
        var isSeparator = separator is ',' or '.' or '\'' or '\u2019' or '_' or ' ' or '\u00A0' or '\u2009' or '\u202F';
        if (!isSeparator || lead is 0 or > 3 || whole[0] == '0')
        {
            return false;
        }

        var groups = whole[(lead + 1)..];
        var size = mark == DecimalMark.Point && separator == ',' && lead <= 2 && groups.IndexOf(',') == 2 ? 2 : 3;
        while (groups.Length > 3 && groups[size] == separator && !groups[..size].ContainsAnyExceptInRange('0', '9'))
        {
            groups = groups[(size + 1)..];
        }

        return groups.Length == 3 && !groups.ContainsAnyExceptInRange('0', '9');
    }

    private static bool Is(ReadOnlySpan<char> text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsCurrency(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;

    /// <summary>White space, or a mark without width.</summary>
    public static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || (!char.IsAscii(character) && char.GetUnicodeCategory(character) == UnicodeCategory.Format);
}
