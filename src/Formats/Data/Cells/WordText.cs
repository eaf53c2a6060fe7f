using System.Text.RegularExpressions;

namespace Ulam.Formats.Data.Cells;

/// <summary>Tells words from numbers and dates that could not be read, which must not pass for the names of groups.</summary>
internal static partial class WordText
{
    private static readonly HashSet<string> WordsForTotal = new(StringComparer.OrdinalIgnoreCase)
    {
        "total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totale", "somme", "suma",
    };

    /// <summary>A label without its case, spaces and underscores.</summary>
    public static string Key(string label) =>
        string.Concat(label.Where(character => character != '_' && !NumberText.IsBlank(character))).ToUpperInvariant();

    /// <summary>Whether it is a text that is no number, date, gap or error. Digits need a letter, except in a band: 18-25.</summary>
    public static bool IsWord(object? cell) =>
        cell is string text && !TableRow.IsGap(text) && !TableRow.IsValue(text) && !IsError(text)
        && (!HasDigit(text) || text.Any(char.IsLetter) || Band().IsMatch(text));

    /// <summary>Whether it may be a number or a date with something more, as 12 kg, USD 100 and Jul-24 are.</summary>
    public static bool IsQuantity(string text) => text.Length <= 60 && (Quantity().IsMatch(text) || DateText.NamesMonth(text));

    /// <summary>Whether it is a spreadsheet's error, in a workbook or as text.</summary>
    public static bool IsError(object? cell) => cell is FaultyCell || (cell is string text && Error().IsMatch(text));

    /// <summary>What labels share that differ only in case, spaces, width, a final full stop or the spelling of their accents.</summary>
    public static string Likeness(string label) => Accented().Replace(Key(NumberText.Narrow(label).ToString()), "?").TrimEnd('.');

    public static bool IsTotal(object? cell) => cell is string text && WordsForTotal.Contains(text.Trim().TrimEnd(':'));

    public static bool HasDigit(object? cell) => $"{cell}".Any(char.IsDigit);

    [GeneratedRegex(@"\p{L}[\u0300-\u036F]+|[\u00C0-\u024F\u1E00-\u1EFF]")]
    private static partial Regex Accented();

    [GeneratedRegex(@"\A\s*#[A-Z/0]+[!?]\s*\z")]
    private static partial Regex Error();

    [GeneratedRegex(@"\A\s*(?:\d+ ?[-–~] ?\d+|\d+ ?\+|[<>≤≥]=? ?\d+|[(\[] ?[-\d.]+, ?[-\d.]+ ?[)\]])\s*\z")]
    private static partial Regex Band();

    // A number with a currency's code before it, or any unit after it; or a date with a word in its time, such as a zone's name.
    [GeneratedRegex("""
        \A\s*(?: [-+−(<>~]*\s*(?:USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|BRL|ZAR|Rs\.?|kr\.?|Fr\.?|\p{L}{0,2}\p{Sc})?
                 \s*[-−]?\d[\d.,'\s]*(?:[eEdD][-+]?\d+|[^\d]*)
               | \d.*\d:\d\d.* )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Quantity();
}
