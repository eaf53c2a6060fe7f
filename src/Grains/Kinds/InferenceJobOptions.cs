using Ulam.Engine.Inference.Abc;
using Ulam.Engine.Inference.Settings;
using Ulam.Grains.Options;
using static Ulam.Grains.Options.OptionTypes;
using static Ulam.Language.Diagnostics.Phrase;
using static Ulam.PosteriorSampler;

namespace Ulam.Grains.Kinds;

internal static class InferenceJobOptions
{
    /// <summary>Of the samplers without chains.</summary>
    public const long UsualSamples = 1_000_000;

    private const long Most = InferenceLimits.Iterations;

    private static readonly OptionType<PosteriorSampler> Samplers =
        Named(Auto, Nuts, Gibbs, Slice, Metropolis, Tempering, Independence, Importance, Abc);

    private static readonly OptionType<double> Size =
        new("a positive number", text => Counts.Parse(text, 1, Most), size => size is > 0 and < double.PositiveInfinity);

    private static readonly OptionType<double> Distance =
        new("a distance of 0 or more", Quantities.Number, distance => distance is >= 0 and <= double.MaxValue);

    // A bare 1 may well mean 1%.
    private static readonly OptionType<double> Share = new(
        "a share of the samples from 0.0001% to 100%, as 1% or 0.01",
        text => Quantities.Number(text) == 1 ? double.NaN : Quantities.NumberOrPercentage(text),
        share => share is >= AbcOptions.LeastKeep and <= 1);

    public static InferenceRequest Usual { get; } = new();

    public static JobOption<InferenceRequest> Sampler { get; } = new SingleOption<InferenceRequest, PosteriorSampler>(
        "sampler", "NAME", Samplers, $"{Samplers.Expected} (default {Usual.Sampler.Spelling()}).")
    {
        Get = request => request.Sampler,
        Set = (request, sampler) => request with { Sampler = sampler },
    };

    public static JobOption<InferenceRequest> Chains { get; } = new SingleOption<InferenceRequest, long>(
        "chains", "N", Count(1, InferenceLimits.Chains), $"How many chains (default {Usual.Chains}).")
    {
        Get = request => request.Chains,
        Set = (request, count) => request with { Chains = (int)count },
    };

    public static JobOption<InferenceRequest> Warmup { get; } = new SingleOption<InferenceRequest, long>(
        "warmup", "N", Count(0, Most), $"Each chain's iterations of tuning, which give no draws (default {Usual.Warmup}).")
    {
        Get = request => request.Warmup,
        Set = (request, count) => request with { Warmup = count },
    };

    public static JobOption<InferenceRequest> Length { get; } = new SingleOption<InferenceRequest, long>(
        "draws", "N", Count(1, Most), $"Each chain's draws (default {Usual.Draws}); with {Option("ess")}, the cap.")
    {
        IsStoppingRule = true,
        Get = request => request.Draws,
        Set = (request, count) => request with { Draws = count },
    };

    public static JobOption<InferenceRequest> Thin { get; } = new SingleOption<InferenceRequest, long>(
        "thin", "N", Count(1, Most), $"The iterations from one draw to the next (default {Usual.Thin}).")
    {
        Get = request => request.Thin,
        Set = (request, count) => request with { Thin = count },
    };

    public static JobOption<InferenceRequest> TargetSize { get; } = new SingleOption<InferenceRequest, double?>(
        "ess", "N", Size.OrNone(), "Go on until every output's bulk effective sample size is N.")
    {
        IsStoppingRule = true,
        Get = request => request.TargetSize,
        Set = (request, size) => request with { TargetSize = size },
    };

    public static JobOption<InferenceRequest> Start { get; } = new ValuesOption<InferenceRequest>(
        "init", "Where the chains start: a JSON object with values of parameters.")
    {
        Get = request => request.Start,
        Set = (request, values) => request with { Start = values },
    };

    public static JobOption<InferenceRequest> TargetAcceptance { get; } = new SingleOption<InferenceRequest, double>(
        "target-accept", "P", Level, $"For nuts: higher takes smaller, safer steps (default {Usual.TargetAcceptance}).")
    {
        Get = request => request.TargetAcceptance,
        Set = (request, chance) => request with { TargetAcceptance = chance },
    };

    public static JobOption<InferenceRequest> Samples { get; } = new SingleOption<InferenceRequest, long>(
        "samples",
        "N",
        Count(1, Most / 2).CheckedLater(),
        $"For importance and abc: the samples (default {UsualSamples:0e0}), or their cap.")
    {
        IsStoppingRule = true,
        Get = request => request.Draws,
        Set = (request, count) => request with { Draws = count },
    };

    public static JobOption<InferenceRequest> Tolerance { get; } = new SingleOption<InferenceRequest, double?>(
        "tolerance", "D", Distance.OrNone(), "For abc: accept samples whose summaries lie within this distance.")
    {
        Get = request => request.Tolerance,
        Set = (request, distance) => request with { Tolerance = distance },
    };

    public static JobOption<InferenceRequest> Keep { get; } = new SingleOption<InferenceRequest, double?>(
        "keep", "SHARE", Share.OrNone(), $"For abc: or accept this share of them, the closest (default {AbcOptions.UsualKeep:0%}).")
    {
        Get = request => request.Keep,
        Set = (request, share) => request with { Keep = share },
    };

    public static JobOption<InferenceRequest> Adjust { get; } = new SingleOption<InferenceRequest, bool>(
        "adjust", null, Switch, "For abc: correct by regression on the summaries.")
    {
        Get = request => request.Adjust,
        Set = (request, adjusts) => request with { Adjust = adjusts },
    };
}
