using System.Text.RegularExpressions;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Tells runs of numbers that are likely to be the labels of rows or columns.</summary>
internal static partial class LabelRuns
{
    /// <summary>Whether the numbers only rise, or only fall.</summary>
    public static bool IsOrdered(double[] run) => Steps(run).All(step => step > 0) || Steps(run).All(step => step < 0);

    /// <summary>Two whole numbers or more, each one more than the one before, or each one less.</summary>
    public static bool IsCount(double[] run) => run.Length > 1 && double.IsInteger(run[0]) && EvenStep(run) is 1 or -1;

    public static bool IsYears(double[] run) => IsCount(run) && Array.TrueForAll(run, IsYear);

    /// <summary>Years in order, which may skip or repeat, or periods such as 20241, 202401 and 20240131.</summary>
    public static bool IsCalendar(double[] run) =>
        run.Length > 2 && run[0] != run[^1] && (Steps(run).All(step => step >= 0) || Steps(run).All(step => step <= 0))
        && (Array.TrueForAll(run, IsYear) || Array.TrueForAll(run, IsPeriod));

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

    private static IEnumerable<double> Steps(double[] run) => run.Zip(run.Skip(1), (before, after) => after - before);

    private static double? EvenStep(double[] run) => Steps(run).All(step => step == run[1] - run[0]) ? run[1] - run[0] : null;

    private static bool IsYear(double number) => double.IsInteger(number) && number is >= 1800 and <= 2200;

    private static bool IsPeriod(double number) => double.IsInteger(number) && number switch
    {
        < 100_000 => IsYear(Math.Floor(number / 10)) && number % 10 is >= 1 and <= 4,
        < 1_000_000 => IsYear(Math.Floor(number / 100)) && number % 100 is >= 1 and <= 12,
        _ => IsYear(Math.Floor(number / 10_000)) && IsPeriod(Math.Floor(number / 100)) && number % 100 is >= 1 and <= 31,
    };

    // A backslash parts the titles of the rows and of the columns.
    [GeneratedRegex(
        @"(?<!\p{L})(origin|ay|uy|py|uw|yr|id|no|nr|row|index|age|date|period|month|quarter|cohort|année|año|anno|ano)(?!\p{L})"
            + @"|(year|jahr|jaar)(?!\p{L})|\\|\A#\z|年",
        RegexOptions.IgnoreCase)]
    private static partial Regex Title();
}
