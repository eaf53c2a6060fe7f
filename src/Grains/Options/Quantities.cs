using System.Globalization;
using System.Text.RegularExpressions;

namespace Ulam.Grains.Options;

/// <summary>Reads the numbers in options' values. A text that is no such number gives NaN.</summary>
internal static partial class Quantities
{
    /// <summary>Reads 500ms, 30s, 1.5h, 2d or a sum such as 1h30m. A bare number is seconds.</summary>
    public static double Seconds(string text)
    {
        var match = Duration().Match(text);
        return match.Success
            ? match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures, (n, unit) => Number(n.Value) * SecondsIn(unit.Value)).Sum()
            : Number(text);
    }

    private static double SecondsIn(string unit) => unit switch
    {
        "ms" => 0.001,
        "s" => 1,
        "m" or "min" => 60,
        "h" => 3_600,
        _ => 86_400,
    };

    public static double NumberOrPercentage(string text)
    {
        if (!text.EndsWith('%'))
        {
            return Number(text);
        }

        // Shifting the decimal point, unlike dividing a double, gives 99.9% the very bits of 0.999.
        return decimal.TryParse(text[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out var percent)
            ? Number((percent / 100).ToString(CultureInfo.InvariantCulture))
            : double.NaN;
    }

    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    [GeneratedRegex(@"^((?<number>[0-9]*\.?[0-9]+) ?(?<unit>ms|min|s|m|h|d) ?)+\z")]
    private static partial Regex Duration();
}
