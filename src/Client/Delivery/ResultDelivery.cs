using System.CommandLine;
using System.CommandLine.Parsing;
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

    private static readonly (Flag Flag, string Ending)[] Writers =
        [(CsvFile, ".csv"), (ReportFile.Flag, ".html"), (DrawsFile.Flag, ".csv")];

    public static Option[] Files { get; } = [CsvFile, ReportFile.Flag];

    /// <summary>Refuses, before any work is done, a file that could not be written afterwards.</summary>
    public static void Check(ParseResult line)
    {
        List<(Flag Flag, string Path)> writers = [];
        foreach (var (flag, ending) in Writers)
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

            OutputFile.Check(flag.Name, path, ModelFlags.FilesRead(line).Concat(FilesOfOptions(line)));
            if (FileKinds.IsOtherThan(path, ending))
            {
                throw new CommandException(
                    $"{flag.Name} writes {ending[1..].ToUpperInvariant()}, so name its file {Path.ChangeExtension(path, ending)}");
            }

            if (writers.Find(writer => FileIdentity.AreSame(path, writer.Path)).Flag is { } other)
            {
                throw new CommandException($"{other.Name} and {flag.Name} would both write '{path}'");
            }

            writers.Add((flag, path));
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

    /// <summary>Those that options read, such as the chains' starting point.</summary>
    private static IEnumerable<string> FilesOfOptions(ParseResult line) =>
        from option in line.CommandResult.Children.OfType<OptionResult>()
        where option.Option.HelpName?.StartsWith("FILE", StringComparison.Ordinal) == true
        where !Writers.Any(writer => writer.Flag == option.Option)
        from token in option.Tokens
        select token.Value;
}
