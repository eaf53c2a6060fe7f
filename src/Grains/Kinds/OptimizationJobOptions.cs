using Ulam.Grains.Options;
using Ulam.Language;
using static Ulam.Engine.Optimization.OptimizationOptions;
using static Ulam.Grains.Options.OptionTypes;

namespace Ulam.Grains.Kinds;

internal static class OptimizationJobOptions
{
    private const string RangeForm = "NAME=LOW..HIGH, as in stock=0..400";

    private static readonly OptionType<InputRange> Range = new(RangeForm, ParseRange, range => IsName(range?.Name));

    private static readonly OptionType<string?> Element = Name with { Parse = text => text.Replace(" ", "") };

    public static OptimizationRequest Usual { get; } = new() { Over = [] };

    public static JobOption<OptimizationRequest> Over { get; } = new RepeatedOption<OptimizationRequest, InputRange>(
        "over", "NAME=LOW..HIGH", Range, "An input to search, and its range; for a vector, that of each element. Repeatable.")
    {
        IsRequired = true,
        MostTimes = MaxDimensions,
        Subject = range => range.Name,
        Get = request => request.Over,
        Set = (request, ranges) => request with { Over = ranges },
    };

    public static JobOption<OptimizationRequest> Maximize { get; } = new SingleOption<OptimizationRequest, string?>(
        "maximize", "OUTPUT", Element, "Seek the greatest mean of this output.")
    {
        Get = request => request.Output,
        Set = (request, output) => request with { Goal = OptimizationGoal.Maximize, Output = output },
    };

    public static JobOption<OptimizationRequest> Minimize { get; } = new SingleOption<OptimizationRequest, string?>(
        "minimize", "OUTPUT", Element, "Seek its least mean.")
    {
        Get = request => request.Output,
        Set = (request, output) => request with { Goal = OptimizationGoal.Minimize, Output = output },
    };

    public static JobOption<OptimizationRequest> Likelihood { get; } = new SingleOption<OptimizationRequest, bool>(
        "likelihood", null, Switch, "Seek the greatest likelihood of the observations.")
    {
        Get = request => request.Goal == OptimizationGoal.Likelihood,
        Set = (request, _) => request with { Goal = OptimizationGoal.Likelihood },
    };

    public static JobOption<OptimizationRequest> Chains { get; } = new SingleOption<OptimizationRequest, long>(
        "chains", "N", Count(1, MaxChains), $"How many chains search (default {Usual.Chains}).")
    {
        Get = request => request.Chains,
        Set = (request, count) => request with { Chains = (int)count },
    };

    public static JobOption<OptimizationRequest> Steps { get; } = new SingleOption<OptimizationRequest, long?>(
        "steps",
        "N",
        Count(1, MaxSearchSteps).OrNone(),
        $"The steps of each chain (default {AnnealingSteps}; {EmSteps} for Monte Carlo EM).")
    {
        Get = request => request.Steps,
        Set = (request, count) => request with { Steps = count },
    };

    public static JobOption<OptimizationRequest> Samples { get; } = new SingleOption<OptimizationRequest, long>(
        "samples", "N", OptionTypes.Samples, $"The samples of each evaluation (default {Usual.Samples:0e0}).")
    {
        Get = request => request.Samples,
        Set = (request, count) => request with { Samples = count },
    };

    private static InputRange ParseRange(string text)
    {
        var (name, ends) = Pair(RangeForm).Read(text);
        double End(string end) => ModelSource.ParseValue(name, end, Over.Name) is { Shape.IsScalar: true } number
            ? number.Elements[0]
            : throw new FormatException(RangeForm);

        // In 0...5 the third point could belong to either end.
        return ends.Split("..") is [{ Length: > 0 } low, [not '.', ..] high]
            ? new InputRange { Name = name, Min = End(low), Max = End(high) }
            : throw new FormatException(RangeForm);
    }
}
