using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Logging;

internal static class LogSettings
{
    public const string Variable = "ULAM_LOG";

    // These warn at every start: of the workstation collector and the short reminder period, which are chosen, and of a first check.
    private static readonly string[] FalseAlarms =
        ["Orleans.Runtime.Silo", "Orleans.Hosting.ReminderOptionsValidator", "Orleans.Runtime.Watchdog"];

    /// <summary>Logs to standard error, from the level that <see cref="Variable"/> names or else from the given one.</summary>
    public static void AddStandardError(this ILoggingBuilder logging, LogLevel usual)
    {
        var chosen = ChosenLevel();
        logging.SetMinimumLevel(chosen ?? usual);
        if ((chosen ?? usual) == LogLevel.None)
        {
            return;
        }

        if (chosen is null)
        {
            logging.AddFilter("Orleans", LogLevel.Warning).AddFilter("Microsoft", LogLevel.Warning).AddFilter("Polly", LogLevel.None);
            Array.ForEach(FalseAlarms, category => logging.AddFilter(category, LogLevel.Error));
        }

        logging.AddConsoleFormatter<LogLineFormatter, ConsoleFormatterOptions>().AddConsole(console =>
        {
            console.FormatterName = nameof(LogLineFormatter);
            console.LogToStandardErrorThreshold = LogLevel.Trace;
        });
    }

    private static LogLevel? ChosenLevel() => Environment.GetEnvironmentVariable(Variable) switch
    {
        null or "" => null,
        var text when Enum.TryParse(text, ignoreCase: true, out LogLevel level) && Enum.IsDefined(level) => level,
        var text => throw new CommandException($"{Variable} is '{text}', but must be debug, information, warning, error or none"),
    };
}
