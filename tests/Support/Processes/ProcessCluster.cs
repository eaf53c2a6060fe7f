using System.Globalization;
using Ulam.Client.Connections;

namespace Ulam.Testing;

/// <summary>Redis and silos as processes of their own, and the command line's own connection to them.</summary>
internal sealed class ProcessCluster(RedisServer redis, int maxSilos = 4) : IAsyncDisposable
{
    private const string CheckpointCount = "ulam_checkpoint_duration_seconds_count";

    private readonly TempFolder folder = new();
    private readonly List<SiloProcess> silos = [];

    // Chosen beforehand, so that a client can list the gateways of silos that start later.
    private readonly int[] gatewayPorts = [.. Enumerable.Range(0, maxSilos).Select(_ => Ports.Free())];
    private Task<Connection>? connection;

    /// <summary>The <c>ulam</c> that was built beside the running assembly.</summary>
    public static string Ulam { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ulam.exe" : "ulam");

    public RedisServer Redis => redis;

    public IReadOnlyList<SiloProcess> Silos => silos;

    public string Gateways => string.Join(',', gatewayPorts.Select(port => $"127.0.0.1:{port}"));

    public string Program { get; init; } = Ulam;

    public string Logs => string.Join('\n', silos.Select(silo => $"--- {silo.Address}\n{silo.Process.Error}"));

    public Task AddSilos(int count, params (string Name, string Value)[] variables) =>
        Task.WhenAll(Enumerable.Range(0, count).Select(_ => AddSilo(variables)));

    /// <summary>A silo of one thread. The variables take the place of the usual ones.</summary>
    public async Task<SiloProcess> AddSilo(params (string Name, string Value)[] variables)
    {
        var (siloPort, gatewayPort, httpPort) = (Ports.Free(), gatewayPorts[silos.Count], Ports.Free());
        var process = new ChildProcess(
            Program,
            ["serve", "--silo-port", $"{siloPort}", "--gateway-port", $"{gatewayPort}", "--http-port", $"{httpPort}"],
            folder.Root,
            [("ULAM_REDIS", redis.Address), ("ULAM_THREADS", "1"), .. variables]);
        var silo = new SiloProcess(process, siloPort, gatewayPort, httpPort);
        silos.Add(silo);
        await process.Says(SiloProcess.Ready);
        return silo;
    }

    public async Task<T> Call<T>(Func<IGrainFactory, Task<T>> call)
    {
        connection ??= ClusterConnection.Open(new ClusterAddress(Gateway.ParseList(Gateways), null, false), CancellationToken.None);
        return await (await connection).Call(call, CancellationToken.None);
    }

    public Task<T> Call<T>(string id, Func<IJobGrain, Task<T>> call) => Call(grains => call(grains.GetGrain<IJobGrain>(id)));

    public async Task<string> Submit(string model, long samples)
    {
        var (id, request) = (JobId.New(), new JobRequest { ModelText = model, Method = new SimulationRequest { Samples = samples } });
        return (await Call(id, job => job.Submit(request))).Id;
    }

    /// <summary>The silo that coordinates a running job, or else one that does not.</summary>
    public SiloProcess SiloOf(JobStatus job, bool isCoordinator) => silos.First(silo => silo.Address == job.Coordinator == isCoordinator);

    public Task<IReadOnlyList<SiloLoad>> Loads() => Call(grains => grains.GetGrain<IClusterGrain>(0).ListSilos());

    /// <summary>Asks only for the status, which starts nothing.</summary>
    public Task<JobStatus> Await(string id, Func<JobStatus, bool> isReached) =>
        Eventually.Get(() => Call(id, job => job.GetStatus()), isReached);

    /// <summary>Returns once the work that a running job has done by now is in the store. It must be its silo's only job.</summary>
    public async Task AwaitCheckpoint(JobStatus job)
    {
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        async Task<long> Checkpoints()
        {
            var metrics = await http.GetStringAsync($"http://127.0.0.1:{SiloOf(job, isCoordinator: true).HttpPort}/metrics");
            var count = metrics.Split('\n').FirstOrDefault(line => line.StartsWith(CheckpointCount, StringComparison.Ordinal));
            return count is null ? 0 : long.Parse(count[(count.LastIndexOf('}') + 1)..].Trim().Split(' ')[0], CultureInfo.InvariantCulture);
        }

        // The next one may have been begun already.
        var before = await Checkpoints();
        await Eventually.Get(Checkpoints, count => count >= before + 2);
    }

    public async ValueTask DisposeAsync()
    {
        await (connection is { IsCompletedSuccessfully: true } ? (await connection).DisposeAsync() : ValueTask.CompletedTask);
        silos.ForEach(silo => silo.Process.Dispose());
        redis.Dispose();
        folder.Dispose();
    }
}
