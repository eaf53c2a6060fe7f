using static Ulam.Grains.Options.OptionTypes;

namespace Ulam.Grains.Options;

/// <summary>The options of every kind of job.</summary>
internal static class CommonOptions
{
    private const long MostSteps = 1_000_000_000_000_000;

    private static readonly JobRequest Usual = new() { ModelText = "" };

    public static OptionType<RandomGenerator> Generators { get; } = Choice(
        [.. Enum.GetValues<RandomGenerator>().Select(generator => (generator.Name(), generator))]);

    public static JobOption<JobRequest> Seed { get; } = new SingleOption<JobRequest, ulong>(
        "seed", "N", new("a whole number", Counts.ParseSeed, _ => true), $"Picks the random numbers (default {Usual.Seed}).")
    {
        Get = job => job.Seed,
        Set = (job, seed) => job with { Seed = seed },
    };

    public static JobOption<JobRequest> Generator { get; } = new SingleOption<JobRequest, RandomGenerator>(
        "generator", "NAME", Generators, $"{Generators.Expected} (default {Usual.Generator.Name()}).")
    {
        Get = job => job.Generator,
        Set = (job, generator) => job with { Generator = generator },
    };

    public static JobOption<JobRequest> Confidence { get; } = new SingleOption<JobRequest, double>(
        "confidence", "LEVEL", Level, $"The level of every interval (default {Usual.Confidence}).")
    {
        Get = job => job.Confidence,
        Set = (job, level) => job with { Confidence = level },
    };

    public static JobOption<JobRequest> MaxSteps { get; } = new SingleOption<JobRequest, long>(
        "max-steps", "N", Count(1, MostSteps), $"The loop steps that one sample may take (default {Usual.MaxSteps:0e0}).")
    {
        Get = job => job.MaxSteps,
        Set = (job, steps) => job with { MaxSteps = steps },
    };

    public static IReadOnlyList<JobOption<JobRequest>> All { get; } = [Seed, Generator, Confidence, MaxSteps];

    /// <summary>A request without a model, with the given values of these options.</summary>
    public static JobRequest Read(IGivenOptions given) => All.Aggregate(Usual, (job, option) => option.Read(job, given));

    public static string Name(this RandomGenerator generator) => generator.ToString().ToLowerInvariant();
}
