using Ulam.Engine.Simulation;

namespace Ulam.Grains.Options;

/// <summary>The types of value that several options share.</summary>
internal static class OptionTypes
{
    public const int MaxNameCharacters = 1_000;

    private const int MaxDays = 365;

    public static OptionType<bool> Switch { get; } = new("given or left out", _ => true, _ => true);

    /// <summary>Of an input or an output. Only the compiled model can tell whether it has one of that name.</summary>
    public static OptionType<string?> Name { get; } = new("a name", text => text, _ => true);

    public static OptionType<long> Samples { get; } = Count(1, SimulationOptions.MaxSamples);

    public static OptionType<double> Level { get; } =
        new("between 0 and 1, as 0.95 or 95%", Quantities.NumberOrPercentage, level => level is > 0 and < 1);

    public static OptionType<TimeSpan> Duration { get; } = new(
        $"a duration such as 500ms, 30s, 5m or 1h30m, from 1ms to {MaxDays}d",
        text => Quantities.Seconds(text) is >= 0.001 and < 1e9 and var seconds ? TimeSpan.FromSeconds(seconds) : TimeSpan.Zero,
        time => time > TimeSpan.Zero && time <= TimeSpan.FromDays(MaxDays));

    public static OptionType<long> Count(long least, long most) =>
        new(Counts.Describe(least, most), text => Counts.Parse(text, least, most), count => count >= least && count <= most);

    public static OptionType<T> Choice<T>(params (string Text, T Value)[] choices)
    {
        var byText = choices.ToDictionary(choice => choice.Text, choice => choice.Value, StringComparer.OrdinalIgnoreCase);
        string[] texts = [.. choices.Select(choice => choice.Text)];
        var expected = $"{string.Join(", ", texts[..^1])} or {texts[^1]}";
        T Parse(string text) => byText.TryGetValue(text, out var value) ? value : throw new FormatException(expected);
        return new(expected, Parse, byText.ContainsValue) { Choices = texts };
    }

    /// <summary>Members of an enumeration, by their own names.</summary>
    public static OptionType<T> Named<T>(params T[] members)
        where T : struct, Enum => Choice([.. members.Select(member => (member.Spelling(), member))]);

    /// <summary>A name, "=" and a text.</summary>
    public static OptionType<KeyValuePair<string, string>> Pair(string form)
    {
        KeyValuePair<string, string> Parse(string text) =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, { Length: > 0 } value]
                ? new(name, value)
                : throw new FormatException(form);
        return new(form, Parse, pair => IsName(pair.Key) && pair.Value is not null);
    }

    /// <summary>For an option that has no value unless it is given one.</summary>
    public static OptionType<T?> OrNone<T>(this OptionType<T> type)
        where T : struct => new(type.Expected, text => type.Parse(text), value => value is not { } given || type.IsValid(given));

    /// <summary>For an option whose field a later check judges, along with the options that decide what it may be.</summary>
    public static OptionType<T> CheckedLater<T>(this OptionType<T> type) => type with { IsValid = _ => true };

    /// <summary>A member's name as options and results have it.</summary>
    public static string Spelling(this Enum member) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static bool IsName(string? text) => text is { Length: > 0 and <= MaxNameCharacters };
}
