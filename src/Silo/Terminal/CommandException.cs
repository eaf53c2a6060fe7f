namespace Ulam.Silo.Terminal;

/// <summary>Ends a command with a message for its user.</summary>
internal sealed class CommandException(string message, int exitCode = ExitCode.BadUsage) : Exception(message)
{
    public int Code => exitCode;
}
