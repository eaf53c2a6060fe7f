using System.Globalization;
using System.Text.RegularExpressions;
using Ulam.Engine.Inference.Abc;
using Ulam.Grains.Mapping;

namespace Ulam.Client.Arguments;

/// <summary>Reads option values. A <see cref="FormatException"/> says what was expected.</summary>
internal static partial class Quantities
{
    public static (double HalfWidth, bool IsRelative) ParsePrecision(string text) =>
        NumberOrPercentage(text) is > 0 and < double.PositiveInfinity and var halfWidth
            ? (halfWidth, text.EndsWith('%'))
            : throw new FormatException("a positive half-width such as 0.01, or a percentage of the estimate such as 0.1%");

    public static double ParseConfidence(string text) =>
        NumberOrPercentage(text) is > 0 and < 1 and var level ? level : throw new FormatException("between 0 and 1, as 0.95 or 95%");

    public static double ParseDistance(string text) =>
        Number(text) is >= 0 and <= double.MaxValue and var distance ? distance : throw new FormatException("a distance of 0 or more");

    // A bare 1 may well mean 1%.
    public static double ParseKeep(string text) => NumberOrPercentage(text) is >= AbcOptions.LeastKeep and var share
        && (share < 1 || text == "100%") ? share : throw new FormatException("a share of the samples from 0.0001% to 100%, as 1% or 0.01");

    public static double[] ParseProbabilities(string text) =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), NumberOrPercentage) is var list && list.All(p => p is > 0 and < 1)
            ? list
            : throw new FormatException("probabilities strictly between 0 and 1, as 0.5,0.995 or 99.5%");

    /// <summary>Reads 500ms, 30s, 1.5h, 2d or a sum such as 1h30m. A bare number is seconds.</summary>
    public static TimeSpan ParseDuration(string text)
    {
        var match = Duration().Match(text);
        var seconds = match.Success
            ? match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures, (n, unit) => Number(n.Value) * SecondsIn(unit.Value)).Sum()
            : Number(text);
        return seconds >= 0.001 && seconds <= RequestRules.MaxTimeLimit.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new FormatException($"a duration such as 500ms, 30s, 5m or 1h30m, from 1ms to {RequestRules.MaxTimeLimit.Days}d");
    }

    private static double SecondsIn(string unit) => unit switch
    {
        "ms" => 0.001,
        "s" => 1,
        "m" or "min" => 60,
        "h" => 3_600,
        _ => 86_400,
    };

    // Shifting the decimal point, unlike dividing a double, gives 99.9% the very bits of 0.999.
    public static double NumberOrPercentage(string text) => !text.EndsWith('%') ? Number(text)
        : decimal.TryParse(text[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out var percent)
            ? Number((percent / 100).ToString(CultureInfo.InvariantCulture))
            : double.NaN;

    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    [GeneratedRegex(@"^((?<number>[0-9]*\.?[0-9]+) ?(?<unit>ms|min|s|m|h|d) ?)+\z")]
    private static partial Regex Duration();
}
