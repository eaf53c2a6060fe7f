using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Ulam.Language.Diagnostics;

namespace Ulam.Silo.CommandLine;

/// <summary>Words the mistakes in a command line, with what was likely meant.</summary>
internal static class UsageErrors
{
    /// <summary>What other tools call our commands and options.</summary>
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["simulate"] = "run",
        ["sample"] = "infer",
        ["fit"] = "infer",
        ["list"] = "jobs",
        ["ls"] = "jobs",
        ["stop"] = "cancel",
        ["kill"] = "cancel",
        ["rm"] = "delete",
        ["version"] = "--version",
        ["--n"] = "--samples",
        ["--paths"] = "--samples",
        ["--iter"] = "--draws",
        ["--burnin"] = "--warmup",
        ["--tune"] = "--warmup",
        ["--adapt-delta"] = "--target-accept",
        ["--adapt_delta"] = "--target-accept",
        ["--o"] = "--csv",
        ["--out"] = "--csv",
        ["--output"] = "--csv",
        ["--html"] = "--report",
        ["--cores"] = "--threads",
    };

    /// <summary>How to get what another command's option gives.</summary>
    private static readonly Dictionary<string, string> Detours = new()
    {
        ["infer --quantiles"] = " --confidence sets the posterior's interval, and --save-draws gives the draws for any other quantile.",
        ["bootstrap --quantiles"] = " For a quantile of the data, write 'output q = quantile(x, 0.9)' in the model.",
        ["result --quantiles"] = " A job keeps only the quantiles that it began with, so run it again with the same seed.",
        ["extend --precision"] = " Give --samples: half the error takes four times as many.",
        ["optimize --time"] = " Give fewer --steps or --samples; Ctrl-C prints the best point so far.",
    };

    /// <summary>The first mistake, since the others mostly follow from it; null if there is none.</summary>
    public static string? Find(ParseResult line)
    {
        var mistake = SwallowedOption(line) ?? (line.Action is ParseErrorAction ? Describe(line) : null);
        return mistake is null ? null : $"{mistake} See '{PathOf(line.CommandResult.Command)} --help'.";
    }

    private static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    /// <summary>The parser takes any word for a value, so that "--csv --json" would write a file of that name.</summary>
    private static string? SwallowedOption(ParseResult line) => line.CommandResult.Children.OfType<OptionResult>()
        .Where(given => given.Tokens.Any(value => value.Value.StartsWith("--", StringComparison.Ordinal))
            || (given is { Implicit: false, Tokens: [], Option.Arity.MinimumNumberOfValues: > 0 }))
        .Select(given => $"{given.Option.Name} needs a value: {given.Option.Name} {given.Option.HelpName}.")
        .FirstOrDefault();

    private static string Describe(ParseResult line)
    {
        var (command, words) = (line.CommandResult.Command, line.Tokens.Select(token => token.Value).ToArray());
        if (command.Subcommands.Count > 0)
        {
            return NoCommand(command, line.UnmatchedTokens);
        }

        if (line.UnmatchedTokens is not [var extra, ..])
        {
            return command.Arguments.FirstOrDefault(argument => line.GetResult(argument) is null or { Tokens: [] }) is { } missing
                && missing.Arity.MinimumNumberOfValues > 0
                    ? $"{command.Name} needs its argument: {PathOf(command)} {missing.Name}."
                    : line.Errors[0].Message;
        }

        // A misspelt option that comes first is taken for the command's argument, and the argument is what is left over.
        var loose = line.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(word => word.Value);
        return loose.Concat(line.UnmatchedTokens).FirstOrDefault(IsOptionName) is { } unknown
            ? NoOption(command, unknown)
            : ExtraWord(command, extra, words[..Math.Max(Array.LastIndexOf(words, extra), 0)]);
    }

    private static string NoCommand(Command parent, IReadOnlyList<string> words)
    {
        string[] names = [.. parent.Subcommands.Where(command => !command.Hidden).Select(command => command.Name)];
        return words switch
        {
            [] => $"give a command: {string.Join(", ", names)}.",
            [var file, ..] when file.EndsWith(".ulam", StringComparison.Ordinal) => $"a command comes first: ulam run {file}.",
            [var word, ..] => $"there is no command '{word.Split('=')[0]}'. {Suggest(word, [.. names, "--version"])}".TrimEnd(),
        };
    }

    private static string NoOption(Command command, string word)
    {
        // What follows the equals sign may be a password.
        var typed = word.Split('=')[0];
        var name = "--" + typed.TrimStart('-', '\u2013', '\u2014');
        string[] known = [.. command.Options.Select(option => option.Name)];
        string[] owners =
        [
            .. command.Parents.OfType<Command>().SelectMany(parent => parent.Subcommands)
                .Where(other => !other.Hidden && other.Options.Any(option => option.Name == name)).Select(other => other.Name),
        ];
        return Suggest(name, known) switch
        {
            _ when known.Contains(typed) => $"options come after the command: {PathOf(command)} ... {typed}.",
            _ when known.Contains(name) => $"there is no option {typed}. Did you mean '{name}'?",
            { } nearest => $"there is no option {typed}. {nearest}",
            _ when owners.Length > 0 => $"{name} is no option of {command.Name}, but of {string.Join(", ", owners)}."
                + Detours.GetValueOrDefault($"{command.Name} {name}"),
            _ when known.Contains("--set") => $"there is no option {typed}. An input of the model is given as --set {name[2..]}=VALUE.",
            _ => $"there is no option {typed}.",
        };
    }

    private static string ExtraWord(Command command, string word, string[] before)
    {
        Option? Named(string? name) => command.Options.FirstOrDefault(option => option.Name == name);
        var advice = before switch
        {
            [.., "--json"] => $"To save the JSON, write --json > {word}.",
            [.., "--set", var name] when !name.Contains('=') || name.EndsWith('=') => "Write --set NAME=VALUE, without spaces.",
            _ when Named("--set") is not null && word.Contains('=') => $"Each input needs its own --set: --set {word}.",
            _ when Named("--data") is not null && FileKinds.IsData(word) => $"Each data file needs its own --data: --data {word}.",
            [.., var flag, _] when Named(flag) is { Arity.MinimumNumberOfValues: > 0 } option =>
                $"{flag} takes one word, {option.HelpName}; put a value that has spaces in quotation marks.",
            _ when Named("--samples") is not null && word is [>= '1' and <= '9', ..] => $"A length is given as --samples {word}.",
            _ => "",
        };
        return $"'{word}' is not expected here. {advice}".TrimEnd();
    }

    private static string? Suggest(string word, string[] known)
    {
        var meant = Synonyms.TryGetValue(word, out var ours) && known.Contains(ours)
            ? ours
            : known.FirstOrDefault(name => name.Order().SequenceEqual(word.Order()));
        if (meant is not null)
        {
            return $"Did you mean '{meant}'?";
        }

        // With their hyphens, any two short names would seem alike.
        return word.StartsWith("--", StringComparison.Ordinal)
            ? Spelling.Suggest(word[2..], known.Select(name => name.TrimStart('-')))?.Replace(" '", " '--", StringComparison.Ordinal)
            : Spelling.Suggest(word, known);
    }

    /// <summary>A word processor turns two hyphens into a dash.</summary>
    private static bool IsOptionName(string word) =>
        word is ['-' or '\u2013' or '\u2014', ..] && word.TrimStart('-', '\u2013', '\u2014') is [var first, ..] && char.IsLetter(first);
}
