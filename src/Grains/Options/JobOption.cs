using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Options;

/// <summary>What a client needs to offer an option. Its default is that of its field in the request.</summary>
/// <param name="name">Without dashes, as <c>target-accept</c>.</param>
/// <param name="valueName">What help calls its value; null for a switch.</param>
/// <param name="help">One line.</param>
internal abstract class JobOption(string name, string? valueName, Phrase help)
{
    public string Name => name;

    public string? ValueName => valueName;

    public Phrase Help => help;

    /// <summary>For use in a <see cref="Phrase"/>.</summary>
    public Phrase.Mention Mention => Phrase.Option(name);

    public IReadOnlyList<string> Choices { get; protected init; } = [];

    public bool IsRepeatable { get; protected init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether it says when the job stops, so that a plain length takes its place in a command that repeats the job.</summary>
    public bool IsStoppingRule { get; init; }

    public static ModelException Error(Phrase cause) => new(new Diagnostic(FaultCode.Option, null, cause));

    /// <summary>Reads one text of this option.</summary>
    public T Parse<T>(string text, Func<string, T> parse)
    {
        try
        {
            return parse(text.Trim());
        }
        catch (FormatException expected)
        {
            throw Error($"{Mention} is '{text}', but must be {expected.Message}");
        }
    }

    /// <summary>For a value that a program sent.</summary>
    protected JobRefusedException Refusal(object? value, string expected) =>
        new($"the option '{name}' {(value is IFormattable ? $"is {value}, but " : "")}must be {expected}");
}

/// <summary>An option that sets a part of a request.</summary>
internal abstract class JobOption<TRequest>(string name, string? valueName, Phrase help) : JobOption(name, valueName, help)
{
    /// <summary>The request with this option's value in it, if the user gave one.</summary>
    /// <exception cref="ModelException">The text is no such value.</exception>
    public abstract TRequest Read(TRequest request, IGivenOptions given);

    /// <exception cref="JobRefusedException">The request holds no valid value of this option.</exception>
    public abstract void Check(TRequest request);
}
