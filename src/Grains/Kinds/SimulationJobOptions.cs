using Ulam.Engine.Estimation;
using Ulam.Engine.Experiments;
using Ulam.Grains.Options;
using static Ulam.Grains.Options.OptionTypes;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Grains.Kinds;

internal static class SimulationJobOptions
{
    private const int MaxQuantiles = 100;
    private const int MaxSweptInputs = 10;

    private static readonly OptionType<PrecisionTarget> HalfWidth = new(
        "a positive half-width such as 0.01, or a percentage of the estimate such as 0.1%",
        text => new PrecisionTarget(Quantities.NumberOrPercentage(text), text.EndsWith('%')),
        target => target.HalfWidth is > 0 and < double.PositiveInfinity);

    private static readonly OptionType<IReadOnlyList<double>> Probabilities = new(
        $"probabilities strictly between 0 and 1, as 0.5,0.995 or 99.5%, and {MaxQuantiles} at most",
        text => Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), Quantities.NumberOrPercentage),
        list => list is { Count: <= MaxQuantiles } && list.All(Level.IsValid));

    private static readonly OptionType<SamplingDesign> Designs = Choice(
        ("random", SamplingDesign.Random),
        ("antithetic", SamplingDesign.Antithetic),
        ("lhs", SamplingDesign.LatinHypercube),
        ("stratified", SamplingDesign.Stratified),
        ("sobol", SamplingDesign.Sobol));

    public static SimulationRequest Usual { get; } = new();

    public static JobOption<SimulationRequest> Samples { get; } = new SingleOption<SimulationRequest, long>(
        "samples",
        "N",
        OptionTypes.Samples,
        $"How many samples (default {Usual.Samples:0e0}); with {Option("precision")} or {Option("time")}, the cap.")
    {
        IsStoppingRule = true,
        Get = request => request.Samples,
        Set = (request, count) => request with { Samples = count },
    };

    public static JobOption<SimulationRequest> Precision { get; } = new SingleOption<SimulationRequest, PrecisionTarget?>(
        "precision", "H", HalfWidth.OrNone(), "Stop once every interval's half-width is at most H: 0.01 or 0.1%.")
    {
        IsStoppingRule = true,
        Get = request => TargetOf(request),
        Set = (request, target) => request with { Precision = target?.HalfWidth, IsPrecisionRelative = target is { IsRelative: true } },
    };

    public static JobOption<SimulationRequest> Time { get; } = new SingleOption<SimulationRequest, TimeSpan?>(
        "time", "T", Duration.OrNone(), "Stop after this long: 30s, 5m, 1h30m.")
    {
        IsStoppingRule = true,
        Get = request => request.TimeLimit,
        Set = (request, time) => request with { TimeLimit = time },
    };

    public static JobOption<SimulationRequest> Quantiles { get; } = new SingleOption<SimulationRequest, IReadOnlyList<double>>(
        "quantiles", "P,...", Probabilities, "Also give these quantiles, with tail means: 0.5,0.995.")
    {
        Get = request => request.Quantiles,
        Set = (request, list) => request with { Quantiles = list },
    };

    public static JobOption<SimulationRequest> SampleDesign { get; } = new SingleOption<SimulationRequest, SamplingDesign>(
        "design", "NAME", Designs, $"How to spread the samples: {Designs.Expected}.")
    {
        Get = request => request.Design,
        Set = (request, design) => request with { Design = design },
    };

    public static JobOption<SimulationRequest> Strata { get; } = new SingleOption<SimulationRequest, long>(
        "strata",
        "N",
        Count(2, ReductionOptions.MaxStrata).CheckedLater(),
        $"For {Option("design", "stratified")} and for 'stratify' (default {Usual.Strata}).")
    {
        Get = request => request.Strata,
        Set = (request, count) => request with { Strata = (int)count },
    };

    public static JobOption<SimulationRequest> Allocation { get; } = new SingleOption<SimulationRequest, bool>(
        "allocation", "NAME", Choice(("proportional", false), ("optimal", true)), "Samples to strata: proportional, or optimal by a pilot.")
    {
        Get = request => request.IsAllocationOptimal,
        Set = (request, isOptimal) => request with { IsAllocationOptimal = isOptimal },
    };

    public static JobOption<SimulationRequest> Tilt { get; } = new SingleOption<SimulationRequest, string?>(
        "tilt", "OUTPUT", Name, "Shift the draws towards what matters to this output, by a pilot.")
    {
        Get = request => request.Tilt,
        Set = (request, output) => request with { Tilt = output },
    };

    public static JobOption<SimulationRequest> Multilevel { get; } = new SingleOption<SimulationRequest, string?>(
        "multilevel", "INPUT", Name, $"Double this number of steps until {Precision.Mention} is met, bias included.")
    {
        Get = request => request.Multilevel,
        Set = (request, input) => request with { Multilevel = input },
    };

    public static JobOption<SimulationRequest> Extrapolate { get; } = new SingleOption<SimulationRequest, string?>(
        "extrapolate", "INPUT", Name, "Report 2 f(2n) - f(n) for this number of steps n.")
    {
        Get = request => request.Extrapolate,
        Set = (request, input) => request with { Extrapolate = input },
    };

    public static JobOption<SimulationRequest> Sweep { get; } = new RepeatedOption<SimulationRequest, SweptInput>(
        "sweep",
        "NAME=VALUES",
        SweepText.Type,
        "Run at each of 1,2,3, or at 11 even points of 0..1:11, on common random numbers. Several make a grid.")
    {
        MostTimes = MaxSweptInputs,
        Subject = axis => axis.Input,
        Get = request => request.Sweep,
        Set = (request, axes) => request with { Sweep = axes },
    };

    public static PrecisionTarget? TargetOf(SimulationRequest request) =>
        request.Precision is { } halfWidth ? new PrecisionTarget(halfWidth, request.IsPrecisionRelative) : null;
}
