using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Optimization;

/// <summary>The outputs at the best point, from samples that had no part in finding it.</summary>
internal sealed record Assessment(long Samples, IReadOnlyList<OutputSummary> Outputs, IReadOnlyList<JobWarning> Warnings)
{
    public static Assessment None { get; } = new(0, [], []);

    /// <summary>Of an exact likelihood.</summary>
    public Curvature? Curvature { get; init; }

    /// <summary>Runs a whole job on this thread. It costs about as much as one step of the search.</summary>
    /// <exception cref="ModelException">The job fails.</exception>
    public static Assessment Of(IMethod? method, CancellationToken cancellation)
    {
        if (method is null)
        {
            return None;
        }

        var plan = method.Start();
        using var worker = method.CreateWorker();
        while (plan.NextUnit(1 << 20) is { } unit)
        {
            plan.Accept(unit, worker.Compute(unit, cancellation));
        }

        if (plan.End is JobEnd.Failed failed)
        {
            throw new ModelException(failed.Fault.WithRemedy(null), isFault: true);
        }

        // A search reports no diagnostics of the chains that assess it; their warnings say what matters.
        var summary = plan.Summarize();
        return new(summary.Samples, [.. summary.Outputs.Select(output => output with { Chains = null })], summary.Warnings);
    }
}
