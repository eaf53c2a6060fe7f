using System.Text.RegularExpressions;

namespace Ulam.Formats.Data.Workbooks;

internal enum CellFormat
{
    Number,
    Date,
    Time,
}

/// <summary>A workbook stores a date as a count of days, and only the cell's format tells it from a number.</summary>
internal static partial class CellFormats
{
    /// <summary>The days to 1970-01-01 from the start of each of Excel's two calendars.</summary>
    private const int Since1900 = 25_569, Since1904 = 24_107;

    /// <summary>The count of 9999-12-31, and of the 1900-02-29 that Excel has and history has not.</summary>
    private const int LastDay = 2_958_465, FalseLeapDay = 60;

    /// <summary>The built-in formats, with those of East Asia and Thailand (ECMA-376, part 1, 18.8.30).</summary>
    public static CellFormat KindOf(int id) => id switch
    {
        (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 74) or 77 or 81 =>
            CellFormat.Date,
        (>= 18 and <= 21) or 32 or 33 or (>= 45 and <= 47) or 75 or 76 or (>= 78 and <= 80) => CellFormat.Time,
        _ => CellFormat.Number,
    };

    public static CellFormat KindOf(string? code)
    {
        var letters = Literal().Replace(code ?? "", "").Split(';')[0].ToUpperInvariant();
        var hasClock = letters.AsSpan().ContainsAny('H', 'S');
        if (letters.Contains('#') || (letters.Contains('0') && !letters.Contains("S.0", StringComparison.Ordinal)))
        {
            return CellFormat.Number;
        }

        if (letters.AsSpan().ContainsAny('Y', 'D') || (letters.Contains('M') && !hasClock && !letters.Contains('[')))
        {
            return CellFormat.Date;
        }

        return hasClock || letters.Contains('[') ? CellFormat.Time : CellFormat.Number;
    }

    /// <summary>A number that no date or time can be stays a number.</summary>
    public static object ToCell(double value, CellFormat format, bool startsIn1904)
    {
        if (format == CellFormat.Number || value is not (>= 0 and < LastDay - (Since1900 - Since1904)))
        {
            return value;
        }

        var start = startsIn1904 ? Since1904 : Since1900 - (value < FalseLeapDay ? 1 : 0);
        var span = TimeSpan.FromMilliseconds((long)Math.Round(value * TimeSpan.MillisecondsPerDay));
        return format == CellFormat.Time ? span : DateTime.UnixEpoch.AddDays(-start) + span;
    }

    // Quoted and escaped text, padding, and anything in brackets but elapsed time, such as a colour or a currency.
    [GeneratedRegex("""["][^"]*["]|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard""", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();
}
