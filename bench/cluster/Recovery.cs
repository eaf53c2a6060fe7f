using System.Diagnostics;

namespace Ulam.ClusterBench;

internal static class Recovery
{
    public static async Task Measure()
    {
        await Kill(isCoordinator: false);
        await Kill(isCoordinator: true);
    }

    /// <summary>Progress is read from the job's result, which grows only once the dead silo's leases have been done again.</summary>
    private static async Task Kill(bool isCoordinator)
    {
        await using var cluster = new ProcessCluster(await RedisServer.Start());
        await cluster.AddSilos(2);
        var id = await cluster.Submit(Workload.AsianOption, Workload.Endless);

        // Just short of a checkpoint, where the most is lost.
        var before = await cluster.Await(id, job => job.Elapsed.TotalSeconds > 5.8);
        cluster.SiloOf(before, isCoordinator).Process.Kill();
        var clock = Stopwatch.StartNew();
        var after = await cluster.Await(id, job => job.Coordinator is not null);
        await Eventually.Get(
            () => cluster.Call(id, job => job.GetResult()), result => result.Samples > after.Samples + (before.SamplesPerSecond / 2));

        var redone = Math.Max(0, before.Samples - after.Samples) / before.SamplesPerSecond;
        Console.WriteLine(
            $"recovery: {clock.Elapsed.TotalSeconds:F1} s after kill -9 of {(isCoordinator ? "the coordinator's" : "a worker")} silo the "
            + $"result grows again; {redone:F1} s of merged work was lost");
    }
}
