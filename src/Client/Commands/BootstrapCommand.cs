using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

internal static class BootstrapCommand
{
    private static readonly Flag Samples = new("--samples", "N", "How many resamples (default 1e4).");
    private static readonly Flag Resample = new(
        "--resample", "A,B", "The inputs whose rows are resampled together (default: every vector).");
    private static readonly Flag Block = new("--block", "L", "For a series: resample moving blocks of L rows.");

    private static readonly Option<string[]> Studentize = new("--studentize")
    {
        HelpName = "OUTPUT=SE_OUTPUT",
        Description = "Also give an output's studentised interval, from the output that is its standard error. Repeatable.",
    };

    public static Command Define() => Submission.Define(
        new Command("bootstrap", "Resample the rows of the data, for the errors of the statistics that a model outputs.")
        {
            Samples,
            Resample,
            Block,
            Studentize,
        },
        ReadMethod);

    public static BootstrapRequest ReadMethod(ParseResult line) => new()
    {
        Samples = Samples.Samples(line) ?? new BootstrapRequest().Samples,
        Resample = Resample.Reference(line, ParseNames) ?? [],
        Block = Block.Count(line, 1, 1_000_000_000) ?? 1,
        Studentize = Studentize.Pairs(line, "OUTPUT=SE_OUTPUT, as in --studentize average=average_se"),
    };

    private static string[] ParseNames(string text) => text.Split(',', StringSplitOptions.TrimEntries) is var names && !names.Contains("")
        ? names
        : throw new FormatException("names of inputs with commas between them, as x,y");
}
