using System.Collections.Concurrent;
using System.CommandLine;
using Ulam.Formats.Data;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;
using Ulam.Grains.Options;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Arguments;

/// <summary>Offers a job's options as flags, and tells which of them a command line gives.</summary>
internal sealed class OptionFlags(ParseResult line) : IGivenOptions
{
    private static readonly ConcurrentDictionary<JobOption, Option> Flags = new();

    public static Option Of(JobOption option) => Flags.GetOrAdd(option, Define);

    public IReadOnlyList<string> TextsOf(JobOption option) => Of(option) switch
    {
        Option<bool> toggle => line.GetValue(toggle) ? [""] : [],
        Option<string[]> repeated => line.GetValue(repeated) ?? [],
        var single => line.GetValue((Option<string>)single) is { } text ? [text] : [],
    };

    public IReadOnlyDictionary<string, InputValue> ValuesOf(JobOption option, string text)
    {
        if (text.StartsWith('{') && !File.Exists(text))
        {
            throw new FormatException("the name of a file that holds such an object");
        }

        var json = FileBytes.ReadText(text, $"{Of(option).Name} file", DataLimits.FileBytes, Messages.Write, ".json");
        return new JsonData(text, json).ReadAll() is { Count: > 0 } values
            ? values
            : throw new CommandException($"{text} must be an object of parameters' values, as in {{\"mu\": 0, \"beta\": [1, 2]}}");
    }

    private static Option Define(JobOption option)
    {
        var name = $"--{option.Name}";
        Option flag = option switch
        {
            { ValueName: null } => new Option<bool>(name),
            { IsRepeatable: true } => new Option<string[]>(name),
            _ => new Option<string>(name),
        };
        (flag.HelpName, flag.Description, flag.Required) = (option.ValueName, option.Help.ToString(), option.IsRequired);
        if (option.Choices.Count > 0)
        {
            flag.CompletionSources.Add([.. option.Choices]);
        }

        return flag;
    }
}
