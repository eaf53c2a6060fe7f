using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Data;
using Ulam.Client.Files;
using Ulam.Engine.Inference.Settings;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

internal static class InferCommand
{
    private const long UsualSamples = 1_000_000;

    private static readonly Flag Sampler = new Flag("--sampler", "NAME", $"{SamplerNames} (default auto).")
        .Offering([.. Enum.GetNames<PosteriorSampler>().Select(name => name.ToLowerInvariant())]);
    private static readonly Flag Chains = new("--chains", "N", "How many chains (default 4).");
    private static readonly Flag Warmup = new("--warmup", "N", "Each chain's iterations of tuning, which give no draws (default 1000).");
    private static readonly Flag Draws = new("--draws", "N", "Each chain's draws (default 1000); with --ess, the cap.");
    private static readonly Flag Thin = new("--thin", "N", "The iterations from one draw to the next (default 1).");
    private static readonly Flag Size = new("--ess", "N", "Go on until every output's bulk effective sample size is N.");
    private static readonly Flag Init = new("--init", "FILE", "Where the chains start: a JSON object with values of parameters.");
    private static readonly Flag Accept = new("--target-accept", "P", "For nuts: higher takes smaller, safer steps (default 0.8).");
    private static readonly Flag Samples = new("--samples", "N", "For importance and abc: the samples (default 1e6), or their cap.");
    private static readonly Flag Tolerance = new("--tolerance", "D", "For abc: accept samples whose summaries lie within this distance.");
    private static readonly Flag Keep = new("--keep", "SHARE", "For abc: or accept this share of them, the closest (default 1%).");
    private static readonly Option<bool> Adjust = new("--adjust") { Description = "For abc: correct by regression on the summaries." };

    private static string SamplerNames => "auto, nuts, gibbs, slice, metropolis, tempering, independence, importance or abc";

    public static Command Define() => Submission.Define(
        new Command("infer", "Sample the posterior of a model that has 'observe', 'score' or 'match'.")
            .With(Sampler, Chains, Warmup, Draws, Thin, Size, Init, Accept, Samples, Tolerance, Keep, Adjust, DrawsFile.Flag),
        ReadMethod);

    public static InferenceRequest ReadMethod(ParseResult line)
    {
        var (usual, sampler) = (new InferenceRequest(), Sampler.Value(line, ParseSampler) ?? PosteriorSampler.Auto);
        if (Array.Find<Option>([Tolerance, Keep, Adjust], option => line.GetResult(option) is { Implicit: false }) is { } ofAbc)
        {
            sampler = sampler is PosteriorSampler.Auto or PosteriorSampler.Abc
                ? PosteriorSampler.Abc
                : throw new CommandException($"{ofAbc.Name} goes only with the sampler abc");
        }

        Flag[] foreign = sampler switch
        {
            PosteriorSampler.Importance => [Chains, Warmup, Draws, Thin, Init, Accept, DrawsFile.Flag],
            PosteriorSampler.Abc => [Chains, Warmup, Draws, Thin, Size, Init, Accept, DrawsFile.Flag],
            PosteriorSampler.Auto or PosteriorSampler.Nuts or PosteriorSampler.Tempering => [Samples],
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
            : sampler is PosteriorSampler.Importance or PosteriorSampler.Abc ? UsualSamples
            : usual.Draws;
        return new InferenceRequest
        {
            Sampler = sampler,
            Chains = (int)(Chains.Count(line, 1, InferenceLimits.Chains) ?? usual.Chains),
            Warmup = warmup,
            Thin = thin,
            Draws = Draws.Count(line, 1, Most) ?? Samples.Count(line, 1, Most / 2) ?? length,
            Tolerance = Tolerance.Value(line, Quantities.ParseDistance),
            Keep = Keep.Value(line, Quantities.ParseKeep),
            Adjust = line.GetValue(Adjust),
            TargetSize = size,
            TargetAcceptance = Accept.Value(line, Quantities.ParseConfidence) ?? usual.TargetAcceptance,
            Start = Init.Reference(line, ParsePath) is { } path ? ReadStart(path) : usual.Start,
        };
    }

    private static PosteriorSampler ParseSampler(string text) =>
        Enum.GetNames<PosteriorSampler>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<PosteriorSampler>(text, ignoreCase: true)
            : throw new FormatException(SamplerNames);

    private static string ParsePath(string text) =>
        text.StartsWith('{') && !File.Exists(text) ? throw new FormatException("the name of a file that holds such an object") : text;

    private static Dictionary<string, InputValue> ReadStart(string path) =>
        new JsonData(path, FileBytes.ReadText(path, "--init file", DataLimits.FileBytes, ".json")).ReadAll() is { Count: > 0 } values
            ? values
            : throw new CommandException($"{path} must be an object of parameters' values, as in {{\"mu\": 0, \"beta\": [1, 2]}}");
}
