using System.Diagnostics;

namespace Ulam.ClusterBench;

/// <summary>
/// One of three silos is lost. A frozen one stands for a machine that loses its power or network, and so refuses nothing.
/// </summary>
internal static class Recovery
{
    public static async Task Measure()
    {
        foreach (var isCoordinator in new[] { false, true })
        {
            await Lose(isCoordinator, "kill -9", process => process.Kill());
            await Lose(isCoordinator, "SIGSTOP", process => process.Freeze());
        }
    }

    /// <summary>Progress is read from the job's result, which grows only once the lost silo's leases have been done again.</summary>
    private static async Task Lose(bool isCoordinator, string how, Action<ChildProcess> strike)
    {
        await using var cluster = new ProcessCluster(await RedisServer.Start());

        // The client connects while there is only this silo, which is spared, so that its own reconnection is not what is timed.
        var gateway = await cluster.AddSilo();
        await cluster.Loads();
        await cluster.AddSilos(2);
        var id = await SubmitElsewhere(cluster, gateway);

        // Just short of a checkpoint, where the most is lost.
        var before = await cluster.Await(id, job => job.Elapsed.TotalSeconds > 3.8);
        strike(cluster.Silos.First(silo => silo != gateway && silo.Address == before.Coordinator == isCoordinator).Process);
        var clock = Stopwatch.StartNew();
        var after = await cluster.Await(id, job => job.Coordinator is not null);
        await Eventually.Get(
            () => cluster.Call(id, job => job.GetResult()), result => result.Samples > after.Samples + (before.SamplesPerSecond / 2));

        var redone = Math.Max(0, before.Samples - after.Samples) / before.SamplesPerSecond;
        Console.WriteLine(
            $"recovery: {clock.Elapsed.TotalSeconds:F1} s after {how} of {(isCoordinator ? "the coordinator's" : "a worker")} silo the "
            + $"result grows again; {redone:F1} s of merged work was lost");
    }

    private static async Task<string> SubmitElsewhere(ProcessCluster cluster, SiloProcess gateway)
    {
        while (true)
        {
            var id = await cluster.Submit(Workload.AsianOption, Workload.Endless);
            if ((await cluster.Call(id, job => job.GetStatus())).Coordinator != gateway.Address)
            {
                return id;
            }

            await cluster.Call(id, job => job.Cancel());
        }
    }
}
