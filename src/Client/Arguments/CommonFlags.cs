using System.CommandLine;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Telemetry;

namespace Ulam.Client.Arguments;

internal static class CommonFlags
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object." };

    public static Option<bool> Detach { get; } = new("--detach") { Description = "Print the job's id, and leave it running." };

    public static Flag Cluster { get; } =
        new("--cluster", "HOST:PORT,...", "The gateways of a cluster; without it, jobs run and are stored on this machine.", true);

    /// <summary>Those that say where jobs are.</summary>
    public static Option[] Place { get; } = [Cluster, SharedFlags.Certs, SharedFlags.Insecure];

    public static Command With(this Command command, params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }

        return command;
    }

    /// <summary>Sets the command's action, with Ctrl-C as a cancellation.</summary>
    public static Command Does(this Command command, Func<ParseResult, Interruption, Task<int>> action)
    {
        command.SetAction(async line =>
        {
            using var interruption = new Interruption();
            using var exporters = Exporters.ForCommand();
            return await action(line, interruption);
        });
        return command;
    }
}
