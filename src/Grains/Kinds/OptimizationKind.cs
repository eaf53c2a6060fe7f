using Ulam.Engine.Jobs;
using Ulam.Engine.Optimization;
using Ulam.Engine.Simulation;
using Ulam.Grains.Mapping;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;
using static Ulam.Grains.Kinds.OptimizationJobOptions;

namespace Ulam.Grains.Kinds;

/// <summary>A search over inputs.</summary>
internal sealed class OptimizationKind : JobKind<OptimizationRequest>
{
    public override string Name => "optimize";

    public override string Purpose => "Search a model's inputs for the best mean of an output, or the greatest likelihood.";

    public override IReadOnlyList<JobOption<OptimizationRequest>> Options { get; } =
        [Over, Maximize, Minimize, Likelihood, Chains, Steps, Samples];

    protected override OptimizationRequest Defaults => Usual;

    public override bool CanStopAtAnyLength(MethodRequest request) => false;

    public override JobResult AddFindings(JobResult result, JobSummary summary) =>
        result with { Optimum = summary.Optimum is { } optimum ? ToResult(optimum) : null };

    public override JobStatus AddProgress(JobStatus status, JobSummary summary) =>
        status with { Objective = summary.Optimum?.Objective is { } best && double.IsFinite(best) ? best : null };

    public override long SamplesPerStep(JobSummary summary, long steps) => steps > 0 ? Math.Max(summary.Samples / steps, 1) : 1;

    public override bool HasHistory(JobResult result) => result.Optimum is { Best.Count: > 0 };

    protected override OptimizationRequest Complete(OptimizationRequest request, IGivenOptions given) =>
        new[] { Maximize, Minimize, Likelihood }.Count(given.Has) == 1
            ? request
            : throw JobOption.Error($"give one of {Maximize.Mention} OUTPUT, {Minimize.Mention} OUTPUT and {Likelihood.Mention}");

    protected override void CheckTogether(OptimizationRequest request)
    {
        var samples = (double)request.Samples * request.Chains * (request.Steps ?? OptimizationOptions.AnnealingSteps);
        Refuse.Unless(samples <= SimulationOptions.MaxSamples, "the samples of all chains and steps together must be at most 1e15");
        var hasOneGoal = request.Goal == OptimizationGoal.Likelihood
            ? request.Output is null
            : Enum.IsDefined(request.Goal) && OptionTypes.IsName(request.Output);
        Refuse.Unless(hasOneGoal, "a search seeks either the likelihood, or the greatest or least mean of one output");
        foreach (var range in request.Over)
        {
            Refuse.Unless(
                double.IsFinite(range.Min) && double.IsFinite(range.Max) && range.Min < range.Max,
                $"the range of '{range.Name}' is {range.Min}..{range.Max}, but must rise from one finite number to another");
        }
    }

    protected override MethodOptions ToOptions(OptimizationRequest request)
    {
        SearchRange[] ranges = [.. request.Over.Select(range => new SearchRange(range.Name, range.Min, range.Max))];
        return new OptimizationOptions(ranges, Enum.Parse<Goal>(request.Goal.ToString()), request.Output)
        {
            Chains = request.Chains,
            Steps = request.Steps,
            Samples = request.Samples,
        };
    }

    protected override OptimizationRequest WithLength(OptimizationRequest request, long length)
    {
        Phrase cause = $"a search cannot be extended; run it anew with more {Steps.Mention} or {Samples.Mention}";
        throw new JobRefusedException(cause.ToString());
    }

    private static OptimumResult ToResult(OptimumSummary summary) => new()
    {
        Method = summary.Method,
        Chains = summary.Chains,
        Steps = summary.Steps,
        Best = summary.Best.ToInputValues(),
        Objective = summary.Objective,
        StandardErrors = summary.Errors is [] ? null : summary.Errors.ToInputValues(),
    };
}
