namespace Ulam.Grains.Options;

/// <summary>The values that an option may have.</summary>
/// <param name="Expected">Completes "it must be ...".</param>
/// <param name="Parse">Reads a text. It may throw a <see cref="FormatException"/> that says more exactly what it expected.</param>
/// <param name="IsValid">Holds for what was typed, and for what a program sends.</param>
internal sealed record OptionType<T>(string Expected, Func<string, T> Parse, Func<T, bool> IsValid)
{
    /// <summary>All the texts that it takes, where they are few.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <exception cref="FormatException">Its message completes "it must be ...".</exception>
    public T Read(string text)
    {
        var value = Parse(text);
        return IsValid(value) ? value : throw new FormatException(Expected);
    }
}
