using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ulam.Language.Diagnostics;

internal enum PhrasePartKind
{
    Words,
    Option,
    Command,
}

/// <param name="Kind">What the text is.</param>
/// <param name="Text">Plain words, or the bare name of an option or a command.</param>
/// <param name="Value">For an option, the value that is meant, if any.</param>
internal readonly record struct PhrasePart(PhrasePartKind Kind, string Text, string? Value = null);

/// <summary>
/// A text that mentions options and commands by name, so that each client can spell them in its own way. It is written as an
/// interpolated string: <c>$"Use {Phrase.Option("sampler", "slice")}"</c>. Numbers are formatted in the invariant culture.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Phrase : IEquatable<Phrase>
{
    private readonly List<PhrasePart> parts;

    public Phrase(int literalLength, int formattedCount) => parts = new(literalLength > 0 ? formattedCount + 1 : formattedCount);

    public Phrase(IEnumerable<PhrasePart> parts) => this.parts = [.. parts];

    public IReadOnlyList<PhrasePart> Parts => parts;

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(words))]
    public static implicit operator Phrase?(string? words) => words is null ? null : new([new PhrasePart(PhrasePartKind.Words, words)]);

    /// <param name="name">As the command line has it, without the dashes.</param>
    /// <param name="value">The value that is meant, if any.</param>
    public static Mention Option(string name, object? value = null) =>
        new(new PhrasePart(PhrasePartKind.Option, name, value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture)));

    public static Mention Command(string name) => new(new PhrasePart(PhrasePartKind.Command, name));

    public void AppendLiteral(string words)
    {
        if (parts is [.., { Kind: PhrasePartKind.Words } last])
        {
            parts[^1] = last with { Text = last.Text + words };
        }
        else if (words.Length > 0)
        {
            parts.Add(new PhrasePart(PhrasePartKind.Words, words));
        }
    }

    public void AppendFormatted<T>(T value, string? format = null) =>
        AppendLiteral((value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString() ?? "");

    public void AppendFormatted(Mention mention) => parts.Add(mention.Part);

    public void AppendFormatted(Phrase? phrase)
    {
        foreach (var part in phrase?.parts ?? [])
        {
            if (part.Kind == PhrasePartKind.Words)
            {
                AppendLiteral(part.Text);
            }
            else
            {
                parts.Add(part);
            }
        }
    }

    public bool Equals(Phrase? other) => other is not null && parts.SequenceEqual(other.parts);

    public override bool Equals(object? obj) => Equals(obj as Phrase);

    public override int GetHashCode() => string.GetHashCode(ToString(), StringComparison.Ordinal);

    /// <summary>In the command line's spelling, which is also that of a result's ready-made messages.</summary>
    public override string ToString() => string.Concat(parts.Select(part => part switch
    {
        { Kind: PhrasePartKind.Option, Value: null } => $"--{part.Text}",
        { Kind: PhrasePartKind.Option } => $"--{part.Text} {part.Value}",
        { Kind: PhrasePartKind.Command } => $"ulam {part.Text}",
        _ => part.Text,
    }));

    /// <summary>As a ref struct it cannot stand in an ordinary interpolated string, where it would become mere words.</summary>
    internal readonly ref struct Mention(PhrasePart part)
    {
        public PhrasePart Part { get; } = part;
    }
}
