using System.Globalization;
using System.Text.RegularExpressions;
using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Tells runs of numbers that are likely to be the labels of rows or columns.</summary>
internal static partial class LabelRuns
{
    /// <summary>Whether the numbers only rise, or only fall.</summary>
    public static bool IsOrdered(double[] run) => Steps(run).All(step => step > 0) || Steps(run).All(step => step < 0);

    /// <summary>Two whole numbers or more, each one more than the one before, or each one less.</summary>
    public static bool IsCount(double[] run) => run.Length > 1 && double.IsInteger(run[0]) && EvenStep(run) is 1 or -1;

    public static bool IsYears(double[] run) => IsCount(run) && Array.TrueForAll(run, IsYear);

    /// <summary>Years in order, which may skip or repeat, or periods such as 2024.1, 20241, 202401 and 20240131.</summary>
    public static bool IsCalendar(double[] run) =>
        run.Length > 2 && run[0] != run[^1] && (Steps(run).All(step => step >= 0) || Steps(run).All(step => step <= 0))
        && (Array.TrueForAll(run, IsYear) || Array.TrueForAll(run, IsPeriod) || Array.TrueForAll(run, IsYearAndQuarter));

    /// <summary>Whether two numbers or more rise by equal steps, apart from rounding.</summary>
    public static bool IsEven(double[] run) => run.Length > 1 && Steps(run).All(step => Math.Abs((step / (run[1] - run[0])) - 1) < 1e-9)
        && run[1] > run[0];

    public static bool IsRun(double[] run) => IsCount(run) || IsCalendar(run);

    /// <summary>Ages of people, in steps of 1, 5 or 10 years.</summary>
    public static bool IsAgeBands(double[] run) =>
        run is [>= 0, .., >= 20 and <= 120] && double.IsInteger(run[0]) && EvenStep(run) is 1 or 5 or 10;

    /// <summary>Long whole numbers that rise and lie close together, as those of policies do.</summary>
    public static bool IsSerial(double[] run) =>
        run is [>= 1000, .., var last] && last < 1.1 * run[0] && last > run[0] && IsOrdered(run)
        && Array.TrueForAll(run, double.IsInteger);

    /// <summary>Periods of development: 0, 1, 2 or 1, 2, 3; months as 12, 24, 36 or 3, 6, 9 or 6, 18, 30; or years.</summary>
    public static bool IsAges(double[] run) => run.Length > 1 && EvenStep(run) switch
    {
        1 => run[0] is 0 or 1 || IsYears(run),
        (3 or 6) and var months => run[0] == 0 || run[0] == months,
        12 => run[0] is 0 or 3 or 6 or 9 or 12 or 15 or 18,
        _ => false,
    };

    /// <summary>Whether a column's header is one that labels usually have.</summary>
    public static bool IsTitle(object? cell) => cell is string text && Title().IsMatch(text);

    /// <summary>Whether it is a label such as "Prior" or "2010 and earlier".</summary>
    public static bool IsEarlierYears(object? cell) => cell is string text && EarlierYears().IsMatch(text);

    /// <summary>Whether a label has a year in it, as 2021, 2021Q1, AY 2021 and any date have.</summary>
    public static bool HasYear(object? cell) => cell is DateTime || Year().IsMatch($"{cell}");

    /// <summary>Whether these labels are periods that run back in time. Those that are no periods, such as "Prior", do not count.</summary>
    public static bool AreNewestFirst(object?[] labels)
    {
        var periods = labels.Where(WordText.HasDigit).Where(label => !IsEarlierYears(label))
            .Select(label => label is string text && DateText.NamesMonth(text) && !DateReading.Of(text).IsDate ? $"1 {text}" : label)
            .ToArray();
        bool Fall(Func<object?, double> time) => Steps([.. periods.Select(time)]).All(step => step < 0);
        return periods.Length > 1 && (Array.TrueForAll(periods, period => DateReading.Of(period).IsDate)
            ? Fall(date => DateReading.Of(date).DayFirst) || Fall(date => DateReading.Of(date).MonthFirst)
            : Fall(TimeOf));
    }

    /// <summary>A label's longest number, which is its year, with any other as a fraction: Q3 2021 gives 2021.0003.</summary>
    private static double TimeOf(object? label) => Digits().Matches($"{label}").OrderByDescending(digits => digits.Length).Take(2)
        .Select((digits, i) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) / (i == 0 ? 1 : 10_000)).Sum();

    private static IEnumerable<double> Steps(double[] run) => run.Zip(run.Skip(1), (before, after) => after - before);

    private static double? EvenStep(double[] run) => Steps(run).All(step => step == run[1] - run[0]) ? run[1] - run[0] : null;

    private static bool IsYear(double number) => double.IsInteger(number) && number is >= 1800 and <= 2200;

    private static bool IsYearAndQuarter(double number) =>
        Math.Round(10 * number) is var tenths && tenths / 10 == number && tenths < 100_000 && IsPeriod(tenths);

    private static bool IsPeriod(double number) => double.IsInteger(number) && number switch
    {
        < 100_000 => IsYear(Math.Floor(number / 10)) && number % 10 is >= 1 and <= 4,
        < 1_000_000 => IsYear(Math.Floor(number / 100)) && number % 100 is >= 1 and <= 12,
        _ => IsYear(Math.Floor(number / 10_000)) && IsPeriod(Math.Floor(number / 100)) && number % 100 is >= 1 and <= 31,
    };

    // A backslash parts the titles of the rows and of the columns.
    [GeneratedRegex(
        @"(?<!\p{L})(origin|ay|uy|py|uw|yr|id|no|nr|row|index|age|date|period|month|quarter|cohort|année|año|anno|ano)(?!\p{L})"
            + @"|(year|jahr|jaar|policy|contract|code)(?!\p{L})|\\|\A#\z|年",
        RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(@"\b(prior|earlier|before|older|pre)\b|\A\s*[<≤]|以前", RegexOptions.IgnoreCase)]
    private static partial Regex EarlierYears();

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}(0[1-9]|1[0-2]|[1-4])?(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
