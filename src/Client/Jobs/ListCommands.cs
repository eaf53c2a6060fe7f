using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Connections;
using Ulam.Client.Terminal;
using Ulam.Formats.Results;
using Ulam.Formats.Text;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Jobs;

internal static class ListCommands
{
    public static Command Jobs() =>
        Define("jobs", "List the stored jobs.", cluster => cluster.ListJobs(), StatusJson.Of, StatusText.Tabulate);

    public static Command Cluster() =>
        Define("cluster", "List the silos and their load.", cluster => cluster.ListSilos(), StatusJson.Of, StatusText.Tabulate);

    private static Command Define<T>(
        string name, string description, Func<IClusterGrain, Task<T>> list, Func<T, string> toJson, Func<T, TextTable> toTable) =>
        new Command(name, description) { CommonFlags.Json }.With(CommonFlags.Place).Does(async (line, interruption) =>
        {
            await using var connection = await Connection.Open(line, interruption.Token);
            var listed = await connection.Call(grains => list(grains.GetGrain<IClusterGrain>(0)), interruption.Token);
            if (line.GetValue(CommonFlags.Json))
            {
                Console.WriteLine(toJson(listed));
            }
            else
            {
                toTable(listed).Print();
            }

            return ExitCode.Done;
        });
}
