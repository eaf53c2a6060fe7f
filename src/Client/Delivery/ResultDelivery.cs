using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Terminal;
using Ulam.Formats.Reports;
using Ulam.Formats.Results;
using Ulam.Grains.Kinds;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Delivery;

/// <summary>Where a result goes: to standard output, and to the files that options ask for.</summary>
internal static class ResultDelivery
{
    private static readonly Flag CsvFile = new("--csv", "FILE", "Also write the result as a table for a spreadsheet.");

    public static Option[] Files { get; } = [CsvFile, ReportFile.Flag];

    /// <summary>Refuses, before any work is done, a file that could not be written afterwards.</summary>
    public static void Check(ParseResult line)
    {
        Dictionary<string, Flag> writers = [];
        foreach (var (flag, ending) in new[] { (CsvFile, ".csv"), (ReportFile.Flag, ".html"), (DrawsFile.Flag, ".csv") })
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
        if (result.Failure is null && CsvFile.Text(line) is { } path)
        {
            OutputFile.Write(CsvFile.Name, path, ResultCsv.Of(result));
        }

        var isReplayable = line.GetResult(ModelFlags.Model) is not null && JobKinds.Named(result.Kind).Draws == DrawSource.Recomputed;
        if (isReplayable && result.Failure is { } failure)
        {
            var typed = TypedCommand.Of(line, [.. line.CommandResult.Command.Options.Except(ModelFlags.OfSample)]);
            if (RepeatCommand.ForReplay(typed, failure) is { } replay)
            {
                Messages.Write($"That is: {replay}");
            }
        }

        return exitCode;
    }
}
