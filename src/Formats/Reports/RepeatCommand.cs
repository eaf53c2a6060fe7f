using System.Text.RegularExpressions;
using Ulam.Formats.Fields;
using Ulam.Formats.Text;
using Ulam.Grains.Kinds;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Reports;

/// <summary>
/// The commands, for a POSIX shell, that give a job's result or its fault again. They start from what was typed: the command's name, its
/// model, and then each option with its value as one word.
/// </summary>
internal static partial class RepeatCommand
{
    /// <summary>Null for a job that no command submitted.</summary>
    public static string? Of(JobDetails job)
    {
        if (job.Request.Command is not [var command, ..] typed)
        {
            return null;
        }

        var (method, words) = (job.Request.Method, typed.Skip(1).Select(Parts).ToList());
        if ((job.IsExtended || IsCutShort(job.Result)) && HasLength(job))
        {
            var rules = method.Kind().Options.Where(option => option.IsStoppingRule).Select(option => Flag(option.Name));
            var unit = method.Kind().UnitOfLength(method);
            words.RemoveAll(word => rules.Contains(word[0]));
            words.Add([Flag(unit.Name), $"{job.Result.Samples / unit.Samples}"]);
        }

        var seed = Flag(CommonOptions.Seed.Name);
        if (!words.Exists(word => word[0] == seed))
        {
            words.Add([seed, $"{job.Result.Seed}"]);
        }

        return Spell(command, words.SelectMany(word => word));
    }

    /// <summary>Null unless the sample at which the job failed can be replayed.</summary>
    /// <param name="typed">With only the options that <c>replay</c> takes.</param>
    /// <param name="failure">The job's.</param>
    public static string? ForReplay(string[] typed, JobFailure failure)
    {
        var settings = failure.Inputs?.Elements().SelectMany(input => new[] { Flag("set"), $"{input.Name}={Digits.Exact(input.Value)}" });
        return failure.Sample is { CanReplay: true, Number: var number }
            ? Spell("replay", [.. typed.Skip(1).SelectMany(Parts), .. settings ?? [], Flag("sample"), $"{number}"])
            : null;
    }

    /// <summary>Whether <see cref="Of"/> gives this very result. It does not for a job that stopped where no option can stop it.</summary>
    public static bool IsExact(JobDetails job) => !IsCutShort(job.Result) || HasLength(job);

    private static bool IsCutShort(JobResult result) => result.State != JobState.Completed || result.Stop == "time";

    private static bool HasLength(JobDetails job) =>
        job.Result.Samples > 0 && job.Request.Method.Kind().CanStopAtAnyLength(job.Request.Method);

    private static string Flag(string name) => ((Phrase)$"{Phrase.Option(name)}").ToString();

    private static string[] Parts(string word) => word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2) : [word];

    private static string Spell(string command, IEnumerable<string> words) =>
        ((Phrase)$"{Phrase.Command(Quoted(command))} {string.Join(' ', words.Select(Quoted))}").ToString();

    private static string Quoted(string word) => Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[A-Za-z0-9_.,:=/%+-]+\z")]
    private static partial Regex Plain();
}
