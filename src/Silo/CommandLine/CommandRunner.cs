using System.CommandLine;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;
using Ulam.Silo.Logging;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.CommandLine;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class CommandRunner
{
    public static async Task<int> Run(Command root, string[] arguments)
    {
        try
        {
            arguments = arguments is ["help", .. var topic] ? [.. topic, "--help"] : arguments;

            // With response files on, a model named @x.ulam would be read as a list of arguments.
            var line = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (UsageErrors.Find(line) is { } mistake)
            {
                throw new CommandException(mistake);
            }

            return await line.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            var (message, exitCode) = Explain(error);
            Messages.Write(message);
            return exitCode;
        }
    }

    private static (string Message, int ExitCode) Explain(Exception error) => error switch
    {
        CommandException command => ($"error: {command.Message}", command.Code),
        ModelException model => (model.Message, model.IsFault ? ExitCode.Failed : ExitCode.BadUsage),
        FileException or JobRefusedException or JobNotFoundException => ($"error: {error.Message}", ExitCode.BadUsage),
        OperationCanceledException => ("Interrupted.", ExitCode.Interrupted),
        IOException => ($"error: {error.Message}", ExitCode.Failed),
        _ when Environment.GetEnvironmentVariable(LogSettings.Variable) is not null => ($"error: {error}", ExitCode.Failed),
        _ => ($"error: {error.Message}\nThis may be a bug in Ulam. Set {LogSettings.Variable}=warning for details.", ExitCode.Failed),
    };
}
