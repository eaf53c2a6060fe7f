using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Files;
using Ulam.Client.Output;
using Ulam.Client.Reports;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>Where a result goes: to standard output, and to the files that options ask for.</summary>
internal static class ResultDelivery
{
    private static readonly Flag Csv = new("--csv", "FILE", "Also write the result as a table for a spreadsheet.");

    public static Option[] Files { get; } = [Csv, ReportFile.Flag];

    /// <summary>Refuses, before any work is done, a file that could not be written afterwards.</summary>
    public static void Check(ParseResult line)
    {
        Dictionary<string, Flag> writers = [];
        foreach (var (flag, ending) in new[] { (Csv, ".csv"), (ReportFile.Flag, ".html"), (DrawsFile.Flag, ".csv") })
        {
            if (flag.Text(line) is not { } path)
            {
                continue;
            }

            if (line.GetValue(CommonFlags.Detach))
            {
                throw new CommandException(
                    $"--detach does not wait for a result to write; once the job ends, give: ulam result ID {flag.Name} {path}");
            }

            OutputFile.Check(flag.Name, path, ModelFlags.FilesRead(line));
            if (FileKinds.IsOtherThan(path, ending))
            {
                throw new CommandException(
                    $"{flag.Name} writes {ending[1..].ToUpperInvariant()}, so name its file {Path.ChangeExtension(path, ending)}");
            }

            if (Path.GetFullPath(path) is var full && !writers.TryAdd(full, flag))
            {
                throw new CommandException($"{writers[full].Name} and {flag.Name} would both write '{path}'");
            }
        }
    }

    /// <returns>The exit status that the result calls for.</returns>
    public static int Deliver(JobResult result, ParseResult line)
    {
        var exitCode = ResultPrinter.Print(result, line.GetValue(CommonFlags.Json));
        if (result.Failure is null && Csv.Text(line) is { } path)
        {
            OutputFile.Write(Csv.Name, path, ResultCsv.Of(result));
        }

        if (result.Failure is { } failure && line.CommandResult.Command.Name == "run")
        {
            Option[] others = [.. line.CommandResult.Command.Options.Except(ReplayCommand.Settings)];
            var typed = RepeatCommand.Record(line, line.GetRequiredValue(ModelFlags.Model), others);
            if (RepeatCommand.ForReplay(typed, failure.Message) is { } replay)
            {
                Messages.Write($"That is: {replay}");
            }
        }

        return exitCode;
    }
}
