using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Data;
using Ulam.Client.Files;
using Ulam.Engine.Inference;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

internal static class InferCommand
{
    private const long UsualSamples = 1_000_000;

    private static readonly Flag Sampler = new("--sampler", "NAME", $"{SamplerNames} (default auto).");
    private static readonly Flag Chains = new("--chains", "N", "How many chains (default 4).");
    private static readonly Flag Warmup = new("--warmup", "N", "Each chain's iterations of tuning, which give no draws (default 1000).");
    private static readonly Flag Draws = new("--draws", "N", "Each chain's draws (default 1000); with --ess, the cap.");
    private static readonly Flag Thin = new("--thin", "N", "The iterations from one draw to the next (default 1).");
    private static readonly Flag Size = new("--ess", "N", "Go on until every output's bulk effective sample size is N.");
    private static readonly Flag Init = new("--init", "FILE", "Where the chains start: a JSON object with values of parameters.");
    private static readonly Flag Accept = new("--target-accept", "P", "For nuts: higher takes smaller, safer steps (default 0.8).");
    private static readonly Flag Samples = new("--samples", "N", "For importance: how many samples (default 1e6); with --ess, the cap.");

    private static string SamplerNames => "auto, nuts, gibbs, slice, metropolis, independence or importance";

    public static Command Define() => Submission.Define(
        new Command("infer", "Sample the posterior of a model that has 'observe' or 'score'.")
            .With(Sampler, Chains, Warmup, Draws, Thin, Size, Init, Accept, Samples, DrawsFile.Flag),
        ReadMethod);

    private static InferenceRequest ReadMethod(ParseResult line)
    {
        var (usual, sampler) = (new InferenceRequest(), Sampler.Value(line, ParseSampler) ?? PosteriorSampler.Auto);
        Flag[] foreign = sampler switch
        {
            PosteriorSampler.Importance => [Chains, Warmup, Draws, Thin, Init, Accept, DrawsFile.Flag],
            PosteriorSampler.Auto or PosteriorSampler.Nuts => [Samples],
            _ => [Samples, Accept],
        };
        if (Array.Find(foreign, flag => flag.Text(line) is not null) is { } stray)
        {
            var advice = stray == Samples ? "; a chain's length is --draws" : stray == Draws ? "; its length is --samples" : "";
            throw new CommandException($"{stray.Name} does not go with the sampler {sampler.ToString().ToLowerInvariant()}{advice}");
        }

        const long Most = InferenceLimits.Iterations;
        long warmup = Warmup.Count(line, 0, Most) ?? usual.Warmup, thin = Thin.Count(line, 1, Most) ?? usual.Thin;
        var size = Size.Count(line, 1, Most);
        var length = size is not null ? Math.Max((Most - warmup) / thin, 1)
            : sampler == PosteriorSampler.Importance ? UsualSamples
            : usual.Draws;
        return new InferenceRequest
        {
            Sampler = sampler,
            Chains = (int)(Chains.Count(line, 1, InferenceLimits.Chains) ?? usual.Chains),
            Warmup = warmup,
            Thin = thin,
            Draws = Draws.Count(line, 1, Most) ?? Samples.Count(line, 1, Most / 2) ?? length,
            TargetSize = size,
            TargetAcceptance = Accept.Value(line, Quantities.ParseConfidence) ?? usual.TargetAcceptance,
            Start = Init.Text(line) is { } path ? ReadStart(path) : usual.Start,
        };
    }

    private static PosteriorSampler ParseSampler(string text) =>
        SamplerKinds.ByName.ContainsKey(text.ToLowerInvariant())
            ? Enum.Parse<PosteriorSampler>(text, ignoreCase: true)
            : throw new FormatException(SamplerNames);

    private static Dictionary<string, InputValue> ReadStart(string path) =>
        new JsonData(path, FileBytes.ReadText(path, "--init file", DataLimits.FileBytes, ".json")).ReadAll() is { Count: > 0 } values
            ? values
            : throw new CommandException($"{path} must be an object of parameters' values, as in {{\"mu\": 0, \"beta\": [1, 2]}}");
}
