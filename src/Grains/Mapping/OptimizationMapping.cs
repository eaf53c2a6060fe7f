using Ulam.Engine.Jobs;
using Ulam.Engine.Optimization;
using Ulam.Engine.Simulation;
using Ulam.Numerics;
using static Ulam.Engine.Optimization.OptimizationOptions;
using static Ulam.Grains.Mapping.RequestRules;

namespace Ulam.Grains.Mapping;

/// <summary>Between the contract and the engine, for a search over inputs.</summary>
internal static class OptimizationMapping
{
    public static void Check(this OptimizationRequest request)
    {
        CheckSamples(request.Samples);
        Require(request.Chains is > 0 and <= MaxChains, $"the number of chains is {request.Chains}, but must be from 1 to {MaxChains}");
        Require(request.Steps is null or (> 0 and <= MaxSearchSteps), $"the number of steps is {request.Steps}, but must be from 1 to 1e9");
        Require(
            (double)request.Samples * request.Chains * (request.Steps ?? AnnealingSteps) <= SimulationOptions.MaxSamples,
            "the samples of all chains and steps together must be at most 1e15");
        Require(
            request.Goal == OptimizationGoal.Likelihood ? request.Output is null : Enum.IsDefined(request.Goal) && IsName(request.Output),
            "a search seeks either the likelihood, or the greatest or least mean of one output");
        Require(
            request.Over is { Count: > 0 and <= MaxDimensions } && request.Over.All(range => IsName(range?.Name)),
            $"a search needs 1 to {MaxDimensions} inputs with their ranges");
        foreach (var range in request.Over)
        {
            Require(request.Over.Count(other => other.Name == range.Name) == 1, $"the input '{range.Name}' is given two ranges");
            Require(
                double.IsFinite(range.Min) && double.IsFinite(range.Max) && range.Min < range.Max,
                $"the range of '{range.Name}' is {range.Min}..{range.Max}, but must rise from one finite number to another");
        }
    }

    public static OptimizationOptions ToOptions(this OptimizationRequest request)
    {
        var goal = request.Goal switch
        {
            OptimizationGoal.Maximize => Goal.Maximize,
            OptimizationGoal.Minimize => Goal.Minimize,
            _ => Goal.Likelihood,
        };
        return new([.. request.Over.Select(range => new SearchRange(range.Name, range.Min, range.Max))], goal, request.Output)
        {
            Chains = request.Chains,
            Steps = request.Steps,
            Samples = request.Samples,
        };
    }

    public static OptimumResult ToResult(this OptimumSummary summary) => new()
    {
        Method = summary.Method,
        Chains = summary.Chains,
        Steps = summary.Steps,
        Best = ByName(summary.Best),
        Objective = summary.Objective,
        StandardErrors = summary.Errors is [] ? null : ByName(summary.Errors),
    };

    private static Dictionary<string, InputValue> ByName((string Name, Tensor Value)[] inputs) =>
        inputs.ToDictionary(input => input.Name, input => input.Value.ToInputValue());
}
