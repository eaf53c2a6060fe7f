using Ulam.Engine.Jobs;
using Ulam.Grains.Mapping;

namespace Ulam.Grains.Kinds;

/// <summary>The kinds of job, in the order in which help lists them.</summary>
internal static class JobKinds
{
    private static readonly List<JobKind> Known =
    [
        new SimulationKind(),
        new InferenceKind(),
        new BootstrapKind(),
        new OptimizationKind(),
    ];

    public static IReadOnlyList<JobKind> All => Known;

    /// <summary>For a program that hosts Ulam with a kind of its own. It must come before anything else.</summary>
    public static void Add(JobKind kind) => Known.Add(kind);

    public static JobKind Kind(this MethodRequest method) => Known.Find(kind => kind.Owns(method))
        ?? throw new JobRefusedException($"this silo has no method for a {method.GetType().Name}");

    public static JobKind Named(string name) => Known.Find(kind => kind.Name == name)
        ?? throw new JobRefusedException($"this version of Ulam knows no jobs of the kind '{name}'; upgrade it");

    public static JobDefinition ToDefinition(this JobRequest request) =>
        request.ToDefinition(request.Method.Kind().ToOptions(request.Method));

    /// <summary>The result with the figures of this summary.</summary>
    public static JobResult With(this JobResult result, JobSummary summary) =>
        Named(result.Kind).AddFindings(result.WithOutputs(summary), summary);
}
