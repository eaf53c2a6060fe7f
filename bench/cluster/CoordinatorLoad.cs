namespace Ulam.ClusterBench;

/// <summary>One coordinator, alone on its silo, with workers that only wait.</summary>
internal static class CoordinatorLoad
{
    private static readonly TimeSpan Span = TimeSpan.FromSeconds(12);

    public static async Task Saturated()
    {
        var (leases, processor) = await Measure(WaitingMethod.LeastUnits, silos: 2, threads: 64);
        Console.WriteLine($"leases: {leases:N0} a second, with {processor:P0} of one core on the coordinator's silo");
    }

    public static async Task TenThousandThreads()
    {
        const int Silos = 10, Threads = 1_000;
        var (samples, processor) = await Measure(WaitingMethod.SizedUnits, Silos, Threads);
        var busy = samples * WaitingMethod.SampleTime.TotalSeconds / ((Silos * Threads) + 1);
        Console.WriteLine(
            $"cores: {Silos} silos of {Threads:N0} threads are {busy:P1} busy, with {processor:P0} of one core on the coordinator's silo");
    }

    private static async Task<(double SamplesPerSecond, double Processor)> Measure(string model, int silos, int threads)
    {
        await using var cluster = new ProcessCluster(await RedisServer.Start(), silos + 1) { Program = Environment.ProcessPath! };
        var coordinator = (await cluster.AddSilo()).Process;
        var id = await cluster.Submit(model, Workload.Endless);

        // Paused while the workers join, or the first of them would starve the rest of processor time.
        await cluster.Call(id, job => job.Cancel());
        for (var i = 0; i < silos; i++)
        {
            await cluster.AddSilo(("ULAM_THREADS", $"{threads}"));
        }

        var resumed = await cluster.Call(id, job => job.ResumeJob());
        var first = await cluster.Await(id, job => job.Elapsed > resumed.Elapsed + (1.5 * Span));
        var processorBefore = coordinator.ProcessorTime;
        var last = await cluster.Await(id, job => job.Elapsed > first.Elapsed + Span);
        if (cluster.SiloOf(last, isCoordinator: true).Process != coordinator)
        {
            throw new InvalidOperationException($"The coordinator moved.\n{cluster.Logs}");
        }

        var span = last.Elapsed - first.Elapsed;
        return ((last.Samples - first.Samples) / span.TotalSeconds, (coordinator.ProcessorTime - processorBefore) / span);
    }
}
