using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Engine.Replays;
using Ulam.Engine.Simulation;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Language.Semantics;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Models;

internal static class ReplayCommand
{
    private static readonly Flag Sample = new("--sample", "I", "The sample's number, counted from 0 (default 0).");

    public static Command Define() =>
        new Command("replay", "Run one sample, and print its variables.") { ModelFlags.Model }
            .With([Sample, .. ModelFlags.OfSample, CommonFlags.Json])
            .Does((line, interruption) => Task.Run(() => Run(line, interruption.Token)).WaitAsync(interruption.Token));

    private static int Run(ParseResult line, CancellationToken cancellation)
    {
        var sample = Sample.Count(line, 0, SimulationOptions.MaxSamples) ?? 0;
        var job = ModelFlags.ReadRequest(line).ToDefinition();
        var model = job.ParseModel().Bind(job.Inputs, job.MaxSteps, new DrawScheme(), cancellation);
        var replay = Replay.Run(model, job.CreateGenerator(), sample, cancellation);
        ModelPrinter.Print(replay, job.Seed, sample, line.GetValue(CommonFlags.Json));
        if (replay.Fault is null)
        {
            return ExitCode.Done;
        }

        Messages.Write(replay.Fault.ToString());
        return ExitCode.Failed;
    }
}
