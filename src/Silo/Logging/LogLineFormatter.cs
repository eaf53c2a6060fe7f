using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Ulam.Formats.Text;

namespace Ulam.Silo.Logging;

/// <summary>One line an event. A lost connection is routine in a cluster, so only Ulam's own errors get a stack trace.</summary>
internal sealed partial class LogLineFormatter() : ConsoleFormatter(nameof(LogLineFormatter))
{
    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        // A command, like a load balancer, first tries whether the port is open. A wrong certificate gives another exception.
        if (logEntry is { Category: "Orleans.Connections.Security.TlsServerConnectionMiddleware", Exception: IOException })
        {
            return;
        }

        var isBug = logEntry.LogLevel >= LogLevel.Error && logEntry.Category.StartsWith("Ulam.", StringComparison.Ordinal);
        var cause = logEntry.Exception is { } error ? $" ({(isBug ? error : StackFrame().Replace(error.Message, ""))})" : "";
        var message = Printable.Line((logEntry.Formatter(logEntry.State, null) + cause).ReplaceLineEndings(" "));
        var level = logEntry.LogLevel.ToString().ToLowerInvariant();
        textWriter.WriteLine($"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ} {level} {logEntry.Category}: {message}");
    }

    /// <summary>Orleans puts whole traces into the messages of its exceptions.</summary>
    [GeneratedRegex(@"\r?\n   (?:at |--- )[^\r\n]*")]
    private static partial Regex StackFrame();
}
