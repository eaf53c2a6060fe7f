using System.Globalization;
using System.Text.RegularExpressions;

namespace Ulam.Formats.Data.Cells;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>A cell's days since 1970-01-01 in each order. It is NaN where the cell is no date in that order.</summary>
internal readonly record struct DateReading(double DayFirst, double MonthFirst, bool HasShortYear = false)
{
    public static DateReading None => new(double.NaN, double.NaN);

    public bool IsDate => !double.IsNaN(DayFirst) || !double.IsNaN(MonthFirst);

    public static DateReading Of(object? cell) => cell switch
    {
        DateTime time when (time - DateTime.UnixEpoch).TotalDays is var days => new(days, days),
        string text => DateText.Read(text),
        _ => None,
    };
}

/// <summary>Reads dates in ISO 8601 and the usual national forms. A time of day is a fraction, by the clock as written.</summary>
internal static partial class DateText
{
    /// <summary>A year of two digits is one of the hundred from here.</summary>
    public const int FirstShortYear = 1950;

    private const int MaxLength = 60;

    /// <summary>In English, German, French, Spanish, Italian, Portuguese and Dutch.</summary>
    private static readonly string[][] MonthNames =
    [
        ["january", "januar", "jänner", "janvier", "enero", "gennaio", "janeiro", "januari"],
        ["february", "februar", "février", "febrero", "febbraio", "fevereiro", "februari"],
        ["march", "märz", "mrz", "mars", "marzo", "março", "maart", "mrt"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "mayo", "maggio", "maio", "mei"],
        ["june", "juni", "juin", "junio", "giugno", "junho"],
        ["july", "juli", "juillet", "julio", "luglio", "julho"],
        ["august", "août", "agosto", "augustus"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "décembre", "diciembre", "dicembre", "dezembro"],
    ];

    /// <summary>By each name's first three letters or more, where those fit only one month.</summary>
    private static readonly Dictionary<string, int> Months = MonthNames.Index()
        .SelectMany(month => month.Item.SelectMany(
            name => Enumerable.Range(3, name.Length - 2).Select(length => (Start: name[..length], Number: month.Index + 1))))
        .Distinct()
        .GroupBy(month => month.Start, month => month.Number)
        .Where(months => months.Count() == 1)
        .ToDictionary(months => months.Key, months => months.Single(), StringComparer.OrdinalIgnoreCase);

    public static DateReading Read(string text)
    {
        if (text is [_, _, _, _, '-', _, _, '-', _, _] && DateOnly.TryParseExact(text, "O", out var iso))
        {
            return Certain(Days(iso.Year, iso.Month, iso.Day));
        }

        text = text.Length <= MaxLength ? NumberText.Narrow(text).Trim().ToString() : "";
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return DateReading.None;
        }

        var clock = text.Contains(':') ? Clock().Match(text) : Match.Empty;
        var (day, fraction) = clock.Success ? (ReadDay(text[..clock.Index]), FractionOfDay(clock)) : (ReadDay(text), 0);
        return day with { DayFirst = day.DayFirst + fraction, MonthFirst = day.MonthFirst + fraction };
    }

    /// <summary>Whether it has a month's name and a digit, as Jul-24 has, which may lack either its day or its year.</summary>
    public static bool NamesMonth(string text) =>
        text.AsSpan().ContainsAnyInRange('0', '9') && Letters().Matches(text) is [var word] && Months.ContainsKey(word.Value);

    public static string Spell(double days) =>
        DateTime.UnixEpoch.AddDays(Math.Floor(days)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static DateReading ReadDay(string text)
    {
        if (YearFirst().Match(text) is { Success: true } sorted)
        {
            return Certain(Days(Year(sorted), Number(sorted, "month"), Number(sorted, "day")));
        }

        if (JapaneseEra().Match(text) is { Success: true } era)
        {
            return Certain(Days(YearBefore(era.Groups["era"].Value) + Number(era, "year"), Number(era, "month"), Number(era, "day")));
        }

        if (YearLast().Match(text) is { Success: true } national)
        {
            var (year, first, second) = (Year(national), Number(national, "first"), Number(national, "second"));
            return new(Days(year, second, first), Days(year, first, second), national.Groups["year"].Length == 2);
        }

        return WithMonthName().Match(text) is { Success: true } named && Months.TryGetValue(named.Groups["month"].Value, out var month)
            ? Certain(Days(Year(named), month, Number(named, "day"))) with { HasShortYear = named.Groups["year"].Length == 2 }
            : DateReading.None;
    }

    private static int YearBefore(string era) => era switch
    {
        "R" or "令和" => 2018,
        "H" or "平成" => 1988,
        "S" or "昭和" => 1925,
        _ => 1911,
    };

    private static DateReading Certain(double days) => new(days, days);

    private static double Days(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).Days
            : double.NaN;

    private static double FractionOfDay(Match clock)
    {
        var (hours, minutes) = (Number(clock, "hours"), Number(clock, "minutes"));
        var seconds = clock.Groups["seconds"].Success
            ? double.Parse(clock.Groups["seconds"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        if (clock.Groups["half"].Value is [var half])
        {
            hours = (hours % 12) + (half is 'p' or 'P' ? 12 : 0);
        }

        return hours <= 24 && minutes < 60 && seconds < 61 ? ((3600 * hours) + (60 * minutes) + seconds) / 86_400 : double.NaN;
    }

    private static int Year(Match date) => date.Groups["year"].Length == 2
        ? FirstShortYear + ((Number(date, "year") + 100 - (FirstShortYear % 100)) % 100)
        : Number(date, "year");

    /// <summary>A month without a day stands for its first day.</summary>
    private static int Number(Match match, string part) =>
        match.Groups[part].Success ? int.Parse(match.Groups[part].ValueSpan, CultureInfo.InvariantCulture) : 1;

    // 2024-07-02, 2024/7/2, 2024. 7. 2., 2024年7月2日, and the months 2024-07 and 07/2024.
    [GeneratedRegex("""
        \A(?: (?<year>[12][0-9]{3}) (?: [-/.]\ ?(?<month>[0-9]{1,2})[-/.]\ ?(?<day>[0-9]{1,2})\.?
                                      | [年년]\ ?(?<month>[0-9]{1,2})[月월](?:\ ?(?<day>[0-9]{1,2})[日일])?
                                      | [-/](?<month>[0-9]{2}) )
            | (?<month>[0-9]{1,2})[-/](?<year>(?:19|20)[0-9]{2}) )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex YearFirst();

    // R6.7.2 and 令和6年7月2日. An era's first year is written 元.
    [GeneratedRegex(@"\A(?<era>[RHS]|令和|平成|昭和|大正)(?:(?<year>[0-9]{1,2})|元)[.年](?<month>[0-9]{1,2})[.月](?<day>[0-9]{1,2})日?\z")]
    private static partial Regex JapaneseEra();

    [GeneratedRegex(@"\A(?<first>[0-9]{1,2})(?<mark>[-/.]) ?(?<second>[0-9]{1,2})\k<mark> ?(?<year>[0-9]{4}|[0-9]{2})\.?\z")]
    private static partial Regex YearLast();

    // After any weekday: 2 July 2024, 02-Jul-24, 02JUL2024, 2 de julio de 2024; July 2nd, 2024; 2024-Jul-02; Jul 2024.
    [GeneratedRegex("""
        \A(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ |\p{L}+,\ )?
        (?: (?<day>[0-9]{1,2})(?:st|nd|rd|th|er)?[-/.\ ]*(?:de\ |of\ )?(?<month>\p{L}+)[-/.,\ ]*(?:de\ )?(?<year>[0-9]{4}|[0-9]{2})
          | (?<month>\p{L}+)[-/.\ ]+(?<day>[0-9]{1,2})(?:st|nd|rd|th)?[-/,\ ]+(?<year>[0-9]{4}|[0-9]{2})
          | (?<year>[0-9]{4})[-/\ ](?<month>\p{L}+)(?:[-/\ ](?<day>[0-9]{1,2}))?
          | (?<month>\p{L}+)[-/.,\ ]+(?<year>[0-9]{4}) )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex WithMonthName();

    [GeneratedRegex("""
        (?:T|,?\s+)(?<hours>[0-9]{1,2}):(?<minutes>[0-9]{2})(?::(?<seconds>[0-9]{2}(?:[.,][0-9]+)?))?
        \s?(?:(?<half>[ap])\.?m\.?)?\s?(?:Z|UTC|[a-z]{2,3}T)?(?:[+-][0-9]{2}(?::?[0-9]{2})?)?\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
