using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;
using Ulam.Grains.Mapping;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;
using static Ulam.Grains.Kinds.SimulationJobOptions;

namespace Ulam.Grains.Kinds;

/// <summary>Monte Carlo simulation.</summary>
internal sealed class SimulationKind : JobKind<SimulationRequest>
{
    private const long PrecisionCap = 1_000_000_000_000;

    public override string Name => "run";

    public override string Purpose => "Estimate a model's outputs by Monte Carlo.";

    public override IReadOnlyList<JobOption<SimulationRequest>> Options { get; } =
        [Samples, Precision, Time, Quantiles, SampleDesign, Strata, Allocation, Tilt, Multilevel, Extrapolate, Sweep];

    public override DrawSource Draws => DrawSource.Recomputed;

    protected override SimulationRequest Defaults => Usual;

    public override bool CanStopAtAnyLength(MethodRequest request) => request is SimulationRequest { Multilevel: null };

    public override Phrase? WhyNoDraws(MethodRequest request)
    {
        var other = (SimulationRequest)request switch
        {
            { Design: not SamplingDesign.Random } => SampleDesign,
            { Tilt: not null } => Tilt,
            { Multilevel: not null } => Multilevel,
            { Extrapolate: not null } => Extrapolate,
            { Sweep.Count: > 0 } => Sweep,
            _ => null,
        };
        return other is null ? null : (Phrase)$"writes the plain samples of one setting, so it does not go with {other.Mention}";
    }

    public override JobResult AddFindings(JobResult result, JobSummary summary) => result with
    {
        RequestedSamples = summary.RequestedSamples,
        Sweep = summary.Sweep.Select(ToResult).ToArray(),
        Levels = summary.Levels.Select(ToResult).ToArray(),
    };

    public override bool HasHistory(JobResult result) => result.Outputs.Count > 0;

    public override MethodRequest? WithHistograms(MethodRequest request) =>
        request is SimulationRequest { Quantiles.Count: 0, Multilevel: null, Extrapolate: null } plain
            ? plain with { Quantiles = new[] { 0.05, 0.5, 0.95 } }
            : null;

    protected override SimulationRequest Complete(SimulationRequest request, IGivenOptions given) => request switch
    {
        _ when given.Has(Samples) => request,
        { Precision: not null } => request with { Samples = PrecisionCap },
        { TimeLimit: not null } => request with { Samples = SimulationOptions.MaxSamples },
        _ => request,
    };

    protected override MethodOptions ToOptions(SimulationRequest request) => new SimulationOptions(request.Samples, TargetOf(request))
    {
        Quantiles = [.. request.Quantiles],
        Reduction = new ReductionOptions
        {
            Design = (Design)request.Design,
            Strata = request.Strata,
            Allocates = request.IsAllocationOptimal,
            Tilt = request.Tilt,
            Multilevel = request.Multilevel,
            Extrapolate = request.Extrapolate,
            Sweep = [.. request.Sweep.Select(axis => new SweepAxis(axis.Input, [.. axis.Values]))],
        },
    };

    /// <summary>Levels cannot do without their precision.</summary>
    protected override SimulationRequest WithLength(SimulationRequest request, long length) =>
        request with { Samples = length, Precision = request.Multilevel is null ? null : request.Precision };

    private static SweepPointResult ToResult(SweepSummary point) =>
        new() { Inputs = point.Inputs.ToArray(), Outputs = point.Outputs.ToResults(), Differences = point.Differences.ToResults() };

    private static LevelResult ToResult(LevelSummary level) =>
        new() { Steps = level.Steps, Samples = level.Samples, Outputs = level.Outputs.ToResults() };
}
