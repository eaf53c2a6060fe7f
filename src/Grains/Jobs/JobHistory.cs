using Ulam.Numerics.Statistics;

namespace Ulam.Grains.Jobs;

/// <summary>A job's estimates at sample counts that grow by a fifth or more, so that even 1e15 samples give under 200 points.</summary>
internal static class JobHistory
{
    public const int MaxOutputs = 12;

    private const double LeastGrowth = 1.2;

    public static bool HasHistory(this JobResult result) =>
        result.Samples > 0
        && result is { Outputs.Count: > 0, Kind: "run" } or { Outputs.Count: > 0, Posterior.Chains: 0 } or { Optimum.Best.Count: > 0 };

    public static HistoryPoint[] With(this HistoryPoint[]? history, JobResult result) =>
        result.HasHistory() && !(result.Samples < LeastGrowth * history?.LastOrDefault()?.Samples)
            ? [.. history ?? [], PointOf(result)]
            : history ?? [];

    /// <summary>The points that lie before the result, in order, and then the result itself.</summary>
    public static HistoryPoint[] Join(HistoryPoint[] replayed, HistoryPoint[]? recorded, JobResult result)
    {
        var points = replayed.Concat(recorded ?? []).Where(point => point.Samples < result.Samples).DistinctBy(point => point.Samples);
        return result.HasHistory() ? [.. points.OrderBy(point => point.Samples), PointOf(result)] : [];
    }

    private static HistoryPoint PointOf(JobResult result)
    {
        var outputs = result.Outputs.Take(MaxOutputs).ToArray();

        // A posterior's interval is the credible one, which says nothing of how well its mean is known.
        double Reach(OutputResult output) => new ConfidenceLevel(result.Confidence).Multiplier(output.Count) * output.StandardError;
        return new HistoryPoint
        {
            Samples = result.Samples,
            Optimum = result.Optimum,
            Means = Array.ConvertAll(outputs, output => output.Mean),
            Lowers = Array.ConvertAll(outputs, output => result.Posterior is null ? output.Lower : output.Mean - Reach(output)),
            Uppers = Array.ConvertAll(outputs, output => result.Posterior is null ? output.Upper : output.Mean + Reach(output)),
        };
    }
}
