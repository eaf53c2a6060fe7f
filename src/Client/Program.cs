using System.CommandLine;
using Ulam.Client.Commands;
using Ulam.Client.Live;
using Ulam.Silo.CommandLine;

namespace Ulam.Client;

internal static class Program
{
    public static RootCommand Define()
    {
        var root = new RootCommand("Monte Carlo on your own model, with the same bits on one thread or a cluster.")
        {
            RunCommand.Define(),
            InferCommand.Define(),
            BootstrapCommand.Define(),
            OptimizeCommand.Define(),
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
        };
        return UsageExamples.AddTo(root);
    }

    private static Task<int> Main(string[] arguments) => CommandRunner.Run(Define(), arguments);
}
