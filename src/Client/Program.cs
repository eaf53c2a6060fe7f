using System.CommandLine;
using Ulam.Client.Connections;
using Ulam.Client.Help;
using Ulam.Client.Jobs;
using Ulam.Client.Live;
using Ulam.Client.Models;
using Ulam.Client.Rng;
using Ulam.Grains.Kinds;
using Ulam.Silo;
using Ulam.Silo.CommandLine;

namespace Ulam.Client;

internal static class Program
{
    public static RootCommand Define()
    {
        Command[] commands =
        [
            .. JobKinds.All.Select(Submission.Define),
            ExamplesCommand.Define(),
            DiagnoseCommand.Define(),
            CheckCommand.Define(),
            ReplayCommand.Define(),
            RngCommand.Define(),
            ListCommands.Jobs(),
            JobCommands.Status(),
            JobCommands.Watch(),
            JobCommands.Result(),
            JobCommands.Cancel(),
            JobCommands.Resume(),
            JobCommands.Extend(),
            JobCommands.Delete(),
            ServeCommand.Define(new Command("serve"), LivePages.AddTo),
            ListCommands.Cluster(),
            CertsCommand.Define(),
            CompletionCommand.Define(),
            BackgroundCommand.Define(),
        ];
        var root = new RootCommand("Monte Carlo on your own model, with the same bits on one thread or a cluster.");
        Array.ForEach(commands, root.Add);
        return UsageExamples.AddTo(root);
    }

    public static Task<int> Main(string[] arguments) => CommandRunner.Run(Define(), arguments);
}
