using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Terminal;
using Ulam.Engine.Inference.Chains;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Inference.Summaries;
using Ulam.Engine.Jobs;
using Ulam.Formats.Data;
using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Grains.Kinds;
using Ulam.Grains.Options;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Models;

internal static class DiagnoseCommand
{
    private static readonly Argument<string[]> Files = new("DRAWS.csv")
    {
        Description = "Draws as --save-draws writes them, or CmdStan's files, one for each chain.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Define() => new Command("diagnose", "Judge anyone's Markov chains by their draws.") { Files }
        .With(OptionFlags.Of(CommonOptions.Confidence), CommonFlags.Json)
        .Does(async (line, interruption) =>
        {
            var confidence = CommonOptions.Read(new OptionFlags(line)).Confidence;
            var summary = await Task.Run(() => Summarise(DrawTable.Read(line.GetRequiredValue(Files), Messages.Write), confidence))
                .WaitAsync(interruption.Token);
            var presenter = new InferencePresenter();
            var result = new JobResult { Id = "", Kind = presenter.Kind, State = JobState.Completed, Confidence = confidence }
                .With(summary);
            if (line.GetValue(CommonFlags.Json))
            {
                Console.WriteLine(ResultJson.OfDraws(result, presenter));
            }
            else
            {
                TerminalTable.Print([presenter.TableOfDraws(result)]);
                ResultPrinter.PrintWarnings(result.Warnings);
            }

            return ExitCode.Done;
        });

    private static JobSummary Summarise(DrawTable table, double confidence)
    {
        var summariser = new DrawSummariser(table.Chains, table.Length, confidence);

        // An infinite draw leaves a quantity without moments.
        OutputSummary Summary(string name, double[] draws) => summariser.Of(name, draws.Any(double.IsInfinity) ? [] : draws);
        OutputSummary[] outputs = [.. table.Quantities.Select(name => Summary(name, table[name]!))];
        var posterior = ChainSummary.Worst(outputs, new PosteriorSummary("unknown")
        {
            Chains = table.Chains,
            Draws = table.Length,
            Divergences = table["divergent__"]?.Count(flag => flag > 0) ?? 0,
            Acceptance = [.. table["accept_stat__"]?.Chunk(table.Length).Select(chain => chain.Average()) ?? []],
        });
        var judge = new ChainWarnings(posterior)
        {
            Counts = default(MoveCounts) with { Truncations = table["treedepth__"]?.Count(depth => depth >= table.MaxDepth) ?? 0 },
            EnergyFractions = [.. table["energy__"]?.Chunk(table.Length).Select(EnergyFraction) ?? []],
        };
        var warnings = judge.For(outputs, new bool[outputs.Length]);
        return new JobSummary((long)table.Chains * table.Length, outputs, warnings) { Posterior = posterior };
    }

    /// <summary>E-BFMI: the mean square of the changes of a chain's energy, over its variance.</summary>
    private static double EnergyFraction(double[] energies)
    {
        var mean = energies.Average();
        return energies.Zip(energies.Skip(1), (before, after) => (after - before) * (after - before)).Sum()
            / energies.Sum(energy => (energy - mean) * (energy - mean));
    }
}
