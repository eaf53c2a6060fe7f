using System.CommandLine;

namespace Ulam.Silo.CommandLine;

internal static class UsageErrors
{
    /// <summary>The first mistake in a command line, since the others mostly follow from it.</summary>
    public static string Describe(ParseResult line)
    {
        var command = line.CommandResult.Command;
        var isRoot = command is RootCommand;
        var help = $"See '{RootCommand.ExecutableName}{(isRoot ? "" : $" {command.Name}")} --help'.";

        // A misspelt option that comes first is taken for the command's argument, and the argument is what is left over.
        var known = command.Options.Select(option => option.Name).ToArray();
        var unknown = line.Tokens.Select(token => token.Value).FirstOrDefault(word => IsOptionName(word) && !known.Contains(word));
        if (unknown is not null && line.UnmatchedTokens.Count > 0 && (!isRoot || command.Subcommands.Count == 0))
        {
            // What follows the equals sign may be a password.
            return $"there is no option {unknown.Split('=')[0]}. {help}";
        }

        return (command.Subcommands.Count, line.UnmatchedTokens) switch
        {
            ( > 0, [var file, ..]) when file.EndsWith(".ulam", StringComparison.Ordinal) => $"a command comes first: ulam run {file}",
            ( > 0, [var word, ..]) => $"there is no command '{word}'. {help}",
            ( > 0, []) => $"give a command: {string.Join(", ", command.Subcommands.Where(c => !c.Hidden).Select(c => c.Name))}. {help}",
            _ => $"{line.Errors[0].Message} {help}",
        };
    }

    private static bool IsOptionName(string word) => word.Length > 2 && word.StartsWith("--", StringComparison.Ordinal);
}
