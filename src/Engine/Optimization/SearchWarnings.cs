using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Optimization;

/// <summary>Says why the end of a search may not be the maximum of the likelihood, and what to do.</summary>
internal sealed class SearchWarnings(OptimizationMethod method)
{
    /// <summary>Of a range. EM's simplex stops short of an end.</summary>
    private const double NearEnd = 1e-7;

    /// <param name="best">The point that it ended at.</param>
    /// <param name="path">EM's latest points.</param>
    /// <param name="curvature">That of an exact likelihood there.</param>
    public IEnumerable<JobWarning> For(double[] best, List<double[]> path, Curvature? curvature)
    {
        var axes = Enumerable.Range(0, method.Latent is null ? 0 : best.Length)
            .ToLookup(axis => Math.Min(best[axis], 1 - best[axis]) < NearEnd);
        bool Drifts(int axis) => Math.Abs(path[^1][axis] - path[^2][axis]) > 1e-9
            && Math.Abs(path.Zip(path.Skip(1), (before, after) => Math.Sign(after[axis] - before[axis])).Sum()) == path.Count - 1;
        if (path.Count > 1 && axes[false].Any(Drifts))
        {
            yield return AnnealingWarnings.Unsettled(
                $"EM went the same way in each of its last {path.Count - 1} steps", $"give more {Option("steps")}");
        }

        if (curvature?.Shortfall > AnnealingWarnings.LargeShortfall)
        {
            yield return AnnealingWarnings.Unsettled(
                "the likelihood still rises at the best point", $"give more {Option("steps")}, or narrower ranges");
        }

        if (axes[true].Any())
        {
            yield return new(
                WarningCode.RangeEnd,
                null,
                $"the best point lies on an end of the range of {Names(axes[true])}",
                "if the model allows, widen it");
        }

        if (curvature is not null && axes[false].Where(axis => double.IsNaN(curvature.Errors[axis])).ToArray() is [_, ..] flat)
        {
            Phrase cause = $"the data do not pin it down, it lies on an edge of the model, or the search needs more {Option("steps")}";
            yield return new(WarningCode.NoCurvature, null, $"the best point has no standard error in {Names(flat)}: {cause}");
        }
    }

    private string Names(IEnumerable<int> axes) => string.Join(", ", axes.Select(axis => $"'{method.Space.NameOf(axis)}'"));
}
