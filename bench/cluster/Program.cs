using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Ulam.Grains.Requests;
using Ulam.Silo;
using Ulam.Silo.CommandLine;

namespace Ulam.ClusterBench;

/// <summary>Measures the figures of docs/cluster.md. With no argument it measures them all.</summary>
internal static class Program
{
    private static readonly (string Name, string Description, Func<Task> Measure)[] Figures =
    [
        ("scaling", "Two silos of one thread against one.", Throughput.Scaling),
        ("burst", "200 small jobs submitted at once.", Throughput.Burst),
        ("fairness", "A small job beside a huge one.", Throughput.Fairness),
        ("memory", "One silo's memory over 4,000 different jobs.", SiloMemory.Measure),
        ("recovery", "The pause and the work lost when a silo is killed.", Recovery.Measure),
        ("leases", "The leases a second that one coordinator sustains.", CoordinatorLoad.Saturated),
        ("cores", "How busy one coordinator keeps 10,000 threads that only wait.", CoordinatorLoad.TenThousandThreads),
    ];

    private static Task<int> Main(string[] arguments)
    {
        var waitingSilo = ServeCommand.Define(
            new Command("serve") { Hidden = true }, services => services.AddSingleton<IJobCompiler, WaitingMethod.Compiler>());
        var root = new RootCommand("Benchmarks of a cluster on this machine, with real silo and Redis processes.") { waitingSilo };
        foreach (var (name, description, measure) in Figures)
        {
            var command = new Command(name, description);
            command.SetAction(_ => measure());
            root.Add(command);
        }

        root.SetAction(async _ =>
        {
            foreach (var figure in Figures)
            {
                await figure.Measure();
            }
        });
        return CommandRunner.Run(root, arguments);
    }
}
