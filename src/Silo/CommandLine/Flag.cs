using System.CommandLine;
using Ulam.Grains.Options;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.CommandLine;

/// <summary>An option with a value, which an environment variable may give instead. An error names whichever gave it.</summary>
internal sealed class Flag : Option<string>
{
    private readonly string? variable;

    public Flag(string name, string valueName, string description, bool hasVariable = false)
        : base(name)
    {
        variable = hasVariable ? "ULAM_" + name[2..].Replace('-', '_').ToUpperInvariant() : null;
        HelpName = valueName;
        Description = variable is null ? description : $"{description} Also {variable}.";
    }

    /// <summary>Names the values that a shell completes.</summary>
    public Flag Offering(params string[] values)
    {
        CompletionSources.Add(values);
        return this;
    }

    public string? Text(ParseResult line) =>
        line.GetValue(this) ?? (variable is not null && Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? text : null);

    /// <summary>Null when it is not given. The parser throws <see cref="FormatException"/> with what it expected.</summary>
    public T? Value<T>(ParseResult line, Func<string, T> parse)
        where T : struct => Text(line) is { } text ? Parse(line, text, parse) : null;

    public T? Reference<T>(ParseResult line, Func<string, T> parse)
        where T : class => Text(line) is { } text ? Parse(line, text, parse) : null;

    public long? Count(ParseResult line, long least, long most) => Value(line, text => Counts.Parse(text, least, most));

    private T Parse<T>(ParseResult line, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text.Trim());
        }
        catch (FormatException expected)
        {
            throw new CommandException($"{(line.GetValue(this) is null ? variable : Name)} is '{text}', but must be {expected.Message}");
        }
    }
}
