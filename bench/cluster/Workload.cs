namespace Ulam.ClusterBench;

internal static class Workload
{
    public const long Endless = 1_000_000_000_000_000;

    public const string AsianOption = """
        s = 100
        total = 0
        for day in 1..252 {
          z ~ normal(0, 1)
          s *= exp(0.03 / 252 + 0.2 / sqrt(252) * z)
          total += s
        }
        output price = exp(-0.05) * max(total / 252 - 100, 0)
        """;

    public static async Task<JobStatus> Complete(this ProcessCluster cluster, long samples, string model = AsianOption)
    {
        var id = await cluster.Submit(model, samples);
        var end = await Eventually.Get(() => cluster.Call(id, job => job.Watch(TimeSpan.MaxValue)), job => job.State != JobState.Running);
        return end.State == JobState.Completed ? end : throw new InvalidOperationException($"Job {id} ended as {end}");
    }

    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
