using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Engine.Optimization;
using Ulam.Language;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

internal static class OptimizeCommand
{
    private const string RangeForm = "NAME=LOW..HIGH, as in --over stock=0..400";

    private static readonly Option<string[]> Over = new("--over")
    {
        HelpName = "NAME=LOW..HIGH",
        Description = "An input to search, and its range; for a vector, that of each element. Repeatable.",
        Required = true,
    };

    private static readonly Flag Maximize = new("--maximize", "OUTPUT", "Seek the greatest mean of this output.");
    private static readonly Flag Minimize = new("--minimize", "OUTPUT", "Seek its least mean.");
    private static readonly Option<bool> Likelihood = new("--likelihood")
    {
        Description = "Seek the greatest likelihood of the observations.",
    };
    private static readonly Flag Chains = new("--chains", "N", "How many chains search (default 4).");
    private static readonly Flag Steps = new("--steps", "N", "The steps of each chain (default 5000; 50 for Monte Carlo EM).");
    private static readonly Flag Samples = new("--samples", "N", "The samples of each evaluation (default 1e4).");

    public static Command Define() => Submission.Define(
        new Command("optimize", "Search a model's inputs for the best mean of an output, or the greatest likelihood.")
        {
            Over,
            Maximize,
            Minimize,
            Likelihood,
            Chains,
            Steps,
            Samples,
        },
        ReadMethod);

    public static OptimizationRequest ReadMethod(ParseResult line)
    {
        var (goal, output) = (Maximize.Text(line), Minimize.Text(line), line.GetValue(Likelihood)) switch
        {
            ({ } name, null, false) => (OptimizationGoal.Maximize, name.Replace(" ", "")),
            (null, { } name, false) => (OptimizationGoal.Minimize, name.Replace(" ", "")),
            (null, null, true) => (OptimizationGoal.Likelihood, null),
            _ => throw new CommandException("give one of --maximize OUTPUT, --minimize OUTPUT and --likelihood"),
        };
        var request = new OptimizationRequest
        {
            Over = Over.Pairs(line, RangeForm).Select(ReadRange).ToArray(),
            Goal = goal,
            Output = output,
        };
        return request with
        {
            Chains = (int?)Chains.Count(line, 1, OptimizationOptions.MaxChains) ?? request.Chains,
            Steps = Steps.Count(line, 1, OptimizationOptions.MaxSearchSteps),
            Samples = Samples.Samples(line) ?? request.Samples,
        };
    }

    private static InputRange ReadRange(KeyValuePair<string, string> given)
    {
        CommandException Refusal() => new($"--over is '{given.Key}={given.Value}', but must be {RangeForm}");
        double End(string text) => ModelSource.ParseValue(given.Key, text, "over") is { Shape.IsScalar: true } end
            ? end.Elements[0]
            : throw Refusal();

        // In 0...5 the third point could belong to either end.
        return given.Value.Split("..") is [{ Length: > 0 } low, [not '.', ..] high]
            ? new InputRange { Name = given.Key, Min = End(low), Max = End(high) }
            : throw Refusal();
    }
}
