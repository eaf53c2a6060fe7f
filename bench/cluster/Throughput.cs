using System.Diagnostics;

namespace Ulam.ClusterBench;

internal static class Throughput
{
    private const int Repeats = 5;
    private const long LongJob = 8_000_000;
    private const long SmallJob = 20_000;

    /// <summary>The two clusters take turns, so that a machine whose speed drifts favours neither.</summary>
    public static async Task Scaling()
    {
        await using var one = await Warmed(1);
        await using var two = await Warmed(2);
        var seconds = new List<(double One, double Two)>();
        for (var i = 0; i < Repeats; i++)
        {
            seconds.Add(((await one.Complete(LongJob)).Elapsed.TotalSeconds, (await two.Complete(LongJob)).Elapsed.TotalSeconds));
        }

        var (alone, together) = (seconds.Select(pair => pair.One).Median(), seconds.Select(pair => pair.Two).Median());
        Console.WriteLine(
            $"scaling: {LongJob:N0} paths take {alone:F2} s on one silo and {together:F2} s on two: {alone / together:F2} times");
    }

    public static async Task Burst()
    {
        await using var cluster = await Warmed(2);
        var clock = Stopwatch.StartNew();
        var jobs = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => cluster.Complete(SmallJob)));
        Console.WriteLine(
            $"burst: {jobs.Length} jobs of {SmallJob:N0} paths, submitted at once, all completed in {clock.Elapsed.TotalSeconds:F1} s");
    }

    public static async Task Fairness()
    {
        await using var cluster = await Warmed(2);
        await cluster.Await(await cluster.Submit(Workload.AsianOption, Workload.Endless), job => job.Elapsed.TotalSeconds > 1);
        var seconds = new List<double>();
        for (var i = 0; i < Repeats; i++)
        {
            seconds.Add((await cluster.Complete(SmallJob)).Elapsed.TotalSeconds);
        }

        Console.WriteLine(
            $"fairness: {SmallJob:N0} paths beside an endless job take {seconds.Median():F2} s (at worst {seconds.Max():F2} s)");
    }

    private static async Task<ProcessCluster> Warmed(int silos)
    {
        var cluster = new ProcessCluster(await RedisServer.Start());
        await cluster.AddSilos(silos);
        await cluster.Complete(LongJob / 4);
        return cluster;
    }
}
