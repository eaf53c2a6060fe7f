using System.Net;

namespace Ulam.Client.Tests.EndToEnd;

public sealed class ClusterTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task An_unreachable_cluster_or_Redis_exits_with_3()
    {
        var nowhere = $"127.0.0.1:{Ports.Free()}";

        var outcomes = await Task.WhenAll(
            user.Run("run model.ulam", ("ULAM_CLUSTER", nowhere)), user.Run($"serve --redis {nowhere} {FreePorts()}"));

        outcomes[0].Exits(3, $"cannot reach a cluster at {nowhere}", "nothing listens");
        outcomes[1].Exits(3, $"cannot connect to Redis at {nowhere}");
    }

    [Fact]
    public async Task Two_hundred_jobs_at_once_all_finish_on_both_silos()
    {
        await using var cluster = await Clusters.Start(2);

        var ids = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => cluster.Submit(Workspace.Model, 10_000)));

        var jobs = await Eventually.Get(
            () => cluster.Call(grains => grains.GetGrain<IClusterGrain>(0).ListJobs()),
            all => all.All(job => job.State != JobState.Running));
        var silos = (await user.Succeed($"cluster {cluster.Flag()}")).Json["silos"]!.AsArray();
        Assert.Equal(ids.Order(), jobs.Select(job => job.Id).Order());
        Assert.All(jobs, job => Assert.Equal((JobState.Completed, 10_000), (job.State, job.Samples)));
        Assert.Equal(2, silos.Count(silo => (long)silo!["samples"]! > 0));
    }

    [Fact]
    public async Task The_silo_compiles_each_job_itself()
    {
        await using var cluster = await Clusters.Start(1);

        var id = await cluster.Submit("output y = nothing", 10);

        (await user.Run($"watch {id} {cluster.Flag()}")).Exits(2, "model.ulam:1:12", "nothing");
    }

    [Fact]
    public async Task A_silo_warns_of_a_Redis_that_could_lose_jobs_answers_probes_and_stops_without_Redis()
    {
        await using var cluster = await Clusters.Start(1, _ => ["--appendonly", "no", "--maxmemory-policy", "allkeys-lru"]);
        var silo = cluster.Silos[0];
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        http.BaseAddress = new Uri($"http://127.0.0.1:{silo.HttpPort}");

        Assert.Contains("appendonly yes", silo.Process.Error);
        Assert.Contains("allkeys-lru", silo.Process.Error);
        Assert.Equal(HttpStatusCode.OK, await Probe("/readyz"));
        (await user.Run($"serve --redis {cluster.Redis.Address} --silo-port {silo.SiloPort} --http-port 0")).Exits(2, "--silo-port");

        cluster.Redis.Kill();
        await Eventually.Get(() => Probe("/readyz"), status => status == HttpStatusCode.ServiceUnavailable);
        Assert.Equal(HttpStatusCode.OK, await Probe("/healthz"));

        silo.Process.Terminate();
        Assert.Equal(0, await silo.Process.Exit());

        async Task<HttpStatusCode> Probe(string path) => (await http.GetAsync(path, TestContext.Current.CancellationToken)).StatusCode;
    }

    [Fact]
    public async Task The_silo_executable_is_the_same_as_serve()
    {
        await using var cluster = await Clusters.Start(0);
        var gateway = Ports.Free();
        var program = Path.Combine(AppContext.BaseDirectory, "Ulam.Silo");

        var silo = user.StartProgram(program, FreePorts(gateway).Split(' '), ("ULAM_REDIS", cluster.Redis.Address));
        await silo.Says(SiloProcess.Ready);

        Assert.Equal(await user.BitsOf(1000), (await user.Succeed($"run model.ulam --samples 1000 --cluster localhost:{gateway}")).Bits());
        Assert.DoesNotContain("could lose", silo.Error);
    }

    private static string FreePorts(int? gateway = null) =>
        $"--silo-port {Ports.Free()} --gateway-port {gateway ?? Ports.Free()} --http-port 0";
}
