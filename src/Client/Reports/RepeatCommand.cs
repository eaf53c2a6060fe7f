using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Ulam.Client.Reports;

/// <summary>The command that gives a job's result again. It starts from what was typed, so it knows no method's options.</summary>
internal static partial class RepeatCommand
{
    private static readonly string[] LengthFlags = ["--samples", "--draws", "--precision", "--time", "--ess"];

    /// <summary>The command's name, its model, and then each option with its value as one word, but for the ones left out.</summary>
    public static string[] Record(ParseResult line, string model, IReadOnlyCollection<Option> leftOut) =>
    [
        line.CommandResult.Command.Name,
        model.StartsWith('-') ? $"./{model}" : model,
        .. from option in line.CommandResult.Children.OfType<OptionResult>()
           where !option.Implicit && !leftOut.Contains(option.Option)
           from value in option.Tokens.Select(token => $"={token.Value}").DefaultIfEmpty("")
           select option.Option.Name + value,
    ];

    /// <summary>For a POSIX shell. Null for a job that no command submitted.</summary>
    public static string? Of(JobDetails job)
    {
        if (job.Request.Command is not { Count: > 0 } typed)
        {
            return null;
        }

        var words = typed.Select(Parts).ToList();
        if ((job.IsExtended || IsCutShort(job.Result)) && Length(job.Result) is { } length)
        {
            words.RemoveAll(word => LengthFlags.Contains(word[0]));
            words.Add(length);
        }

        if (!words.Exists(word => word[0] == "--seed"))
        {
            words.Add(["--seed", $"{job.Result.Seed}"]);
        }

        return Spell(words.SelectMany(word => word));
    }

    /// <summary>The command that shows the sample at which a run failed. Null unless the failure advises one.</summary>
    /// <param name="typed">As <see cref="Record"/> gives it, with only the options that <c>replay</c> takes.</param>
    /// <param name="failure">The report.</param>
    public static string? ForReplay(string[] typed, string failure) => Advice().Match(failure) is { Success: true } advice
        ? Spell(
        [
            "replay",
            .. typed.Skip(1).SelectMany(Parts),
            .. SweptAt().Match(failure).Groups[1].Captures.SelectMany(input => new[] { "--set", input.Value.Replace(" = ", "=") }),
            "--sample",
            advice.Groups[1].Value,
        ])
        : null;

    /// <summary>Whether <see cref="Of"/> gives this very result. It does not for a job that stopped where no option can stop it.</summary>
    public static bool IsExact(JobResult result) => !IsCutShort(result) || Length(result) is not null;

    private static bool IsCutShort(JobResult result) => result.State != JobState.Completed || result.Stop == "time";

    private static string[]? Length(JobResult result) => result switch
    {
        { Samples: 0 } or { Kind: "optimize" } or { Levels.Count: > 0 } => null,
        { Posterior: { Chains: > 0 } posterior } => ["--draws", $"{posterior.Draws}"],
        _ => ["--samples", $"{result.Samples}"],
    };

    private static string[] Parts(string word) => word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2) : [word];

    private static string Spell(IEnumerable<string> words) => $"ulam {string.Join(' ', words.Select(Quoted))}";

    private static string Quoted(string word) => Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[A-Za-z0-9_.,:=/%+-]+\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^'ulam replay' with --sample (\d+)", RegexOptions.Multiline)]
    private static partial Regex Advice();

    [GeneratedRegex(@"\(sample \d+\) \(at (?:(\w+ = [^,)]+)(?:, )?)+\)")]
    private static partial Regex SweptAt();
}
