namespace Ulam.ClusterBench;

internal static class SiloMemory
{
    private const int Jobs = 4000;
    private const int Readings = 8;

    /// <summary>Enough for the job's kernel to be generated.</summary>
    private const long Samples = 400_000;

    private static readonly string[] Steps = ["y = y * 0.9 + u", "y = abs(y - u)", "y = min(y, 2) + u", "y = sqrt(y + u)"];

    public static async Task Measure()
    {
        await using var cluster = new ProcessCluster(await RedisServer.Start());
        var silo = await cluster.AddSilo();
        List<long> megabytes = [];
        for (var job = 1; job <= Jobs; job++)
        {
            // Once the store is full, it makes room only by deleting jobs whose results have been fetched.
            var status = await cluster.Complete(Samples, DifferentModel(job));
            await cluster.Call(status.Id, grain => grain.GetResult());
            if (job % (Jobs / Readings) == 0)
            {
                megabytes.Add(silo.Process.ResidentBytes >> 20);
            }
        }

        Console.WriteLine($"memory: after each {Jobs / Readings} of {Jobs:N0} jobs, the silo has {string.Join(", ", megabytes)} MB");
    }

    /// <summary>The number's digits in base 4 choose the operations, so that jobs share no kernel.</summary>
    private static string DifferentModel(int number) => $$"""
        y = 0
        for k in 1..100 {
          u ~ uniform(0, 1)
          {{string.Join("; ", Enumerable.Range(0, 6).Select(digit => Steps[(number >> (2 * digit)) & 3]))}}
        }
        output y
        """;
}
