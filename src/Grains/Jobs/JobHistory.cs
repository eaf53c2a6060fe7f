using Ulam.Grains.Kinds;

namespace Ulam.Grains.Jobs;

/// <summary>A job's estimates at sample counts that grow by a fifth or more, so that even 1e15 samples give under 200 points.</summary>
internal static class JobHistory
{
    public const int MaxOutputs = 12;

    private const double LeastGrowth = 1.2;

    public static bool HasHistory(this JobResult result) => result.Samples > 0 && JobKinds.Named(result.Kind).HasHistory(result);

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
        var intervals = Array.ConvertAll(outputs, output => JobKinds.Named(result.Kind).IntervalOfMean(result, output));
        return new HistoryPoint
        {
            Samples = result.Samples,
            Optimum = result.Optimum,
            Means = Array.ConvertAll(outputs, output => output.Mean),
            Lowers = Array.ConvertAll(intervals, interval => interval.Lower),
            Uppers = Array.ConvertAll(intervals, interval => interval.Upper),
        };
    }
}
