using System.CommandLine;
using System.CommandLine.Parsing;

namespace Ulam.Client.Arguments;

internal static class TypedCommand
{
    /// <summary>The command's name, its model, and then each option with its value as one word, but for the ones left out.</summary>
    public static string[] Of(ParseResult line, IReadOnlyCollection<Option> leftOut)
    {
        var model = line.GetRequiredValue(ModelFlags.Model);
        return
        [
            line.CommandResult.Command.Name,
            model.StartsWith('-') ? $"./{model}" : model,
            .. from option in line.CommandResult.Children.OfType<OptionResult>()
               where !option.Implicit && !leftOut.Contains(option.Option)
               from value in option.Tokens.Select(token => $"={token.Value}").DefaultIfEmpty("")
               select option.Option.Name + value,
        ];
    }
}
