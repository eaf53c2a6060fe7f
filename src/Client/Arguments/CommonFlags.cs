using System.CommandLine;
using Ulam.Engine.Simulation;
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

    public static long? Samples(this Flag flag, ParseResult line) => flag.Count(line, 1, SimulationOptions.MaxSamples);

    /// <summary>The values of a repeatable option, each of which is a name, "=" and a text.</summary>
    /// <param name="option">The option.</param>
    /// <param name="line">The command line.</param>
    /// <param name="form">Completes "it must be ...".</param>
    public static Dictionary<string, string> Pairs(this Option<string[]> option, ParseResult line, string form)
    {
        Dictionary<string, string> pairs = [];
        foreach (var pair in line.GetValue(option) ?? [])
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } text])
            {
                throw new CommandException($"{option.Name} is '{pair}', but must be {form}");
            }

            if (!pairs.TryAdd(name, text))
            {
                throw new CommandException($"{option.Name} gives '{name}' twice");
            }
        }

        return pairs;
    }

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
