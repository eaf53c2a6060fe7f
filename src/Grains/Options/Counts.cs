using System.Globalization;
using System.Text.RegularExpressions;

namespace Ulam.Grains.Options;

internal static partial class Counts
{
    private const long Million = 1_000_000;

    /// <summary>Reads 1000000, 1_000_000, 1e6 or 2.5e6, exactly.</summary>
    public static long Parse(string text, long least, long most) => TryParse(text) switch
    {
        { } count when count >= least && count <= most => (long)count,
        null when most >= Million => throw new FormatException($"{Describe(least, most)}, written as 10000, 10_000 or 1e4"),
        _ => throw new FormatException(Describe(least, most)),
    };

    public static string Describe(long least, long most) =>
        $"a whole number from {least} to {(most >= Million ? most.ToString("0e0", null) : most)}";

    public static ulong ParseSeed(string text) =>
        TryParse(text) is { } seed && seed <= ulong.MaxValue
            ? (ulong)seed
            : throw new FormatException($"a whole number from 0 to {ulong.MaxValue}");

    private static decimal? TryParse(string text) =>
        Spelling().IsMatch(text)
        && decimal.TryParse(text.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
        && decimal.IsInteger(count)
            ? count
            : null;

    // A fraction needs an exponent: 1.000 is a thousand to many people, and must not be read as one. Scripts print floats with .0.
    [GeneratedRegex(@"^[0-9]+(_[0-9]+)*(\.0|(\.[0-9]+)?[eE]\+?[0-9]+)?\z")]
    private static partial Regex Spelling();
}
