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

        var words = typed.Select(word => word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2) : [word]).ToList();
        if ((job.IsExtended || IsCutShort(job.Result)) && Length(job.Result) is { } length)
        {
            words.RemoveAll(word => LengthFlags.Contains(word[0]));
            words.Add(length);
        }

        if (!words.Exists(word => word[0] == "--seed"))
        {
            words.Add(["--seed", $"{job.Result.Seed}"]);
        }

        return $"ulam {string.Join(' ', words.SelectMany(word => word).Select(Quoted))}";
    }

    /// <summary>Whether <see cref="Of"/> gives this very result. It does not for a job that stopped where no option can stop it.</summary>
    public static bool IsExact(JobResult result) => !IsCutShort(result) || Length(result) is not null;

    private static bool IsCutShort(JobResult result) => result.State != JobState.Completed || result.Stop == "time";

    private static string[]? Length(JobResult result) => result switch
    {
        { Samples: 0 } or { Kind: "optimize" } or { Levels.Count: > 0 } => null,
        { Posterior: { Chains: > 0 } posterior } => ["--draws", $"{posterior.Draws}"],
        _ => ["--samples", $"{result.Samples}"],
    };

    private static string Quoted(string word) => Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[A-Za-z0-9_.,:=/%+-]+\z")]
    private static partial Regex Plain();
}
