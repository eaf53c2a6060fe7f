using Ulam.Client.Arguments;

namespace Ulam.Client.Tests.EndToEnd;

/// <summary>
/// Whatever dies, a job ends with the JSON of an undisturbed embedded run. Each job is endless until its cluster has recovered, so
/// that the failure strikes a running job on a machine of any speed.
/// </summary>
public sealed class FailureTests : IAsyncLifetime
{
    private readonly Workspace user = new();
    private ProcessCluster cluster = null!;

    public async ValueTask InitializeAsync() => cluster = await Clusters.Start(0);

    public async ValueTask DisposeAsync()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
        {
            TestContext.Current.TestOutputHelper?.WriteLine(cluster.Logs);
        }

        user.Dispose();
        await cluster.DisposeAsync();
    }

    [Fact]
    public async Task A_worker_silo_is_killed()
    {
        var (client, job) = await RunAttached(silos: 2);

        cluster.SiloOf(job, isCoordinator: false).Process.Kill();

        await cluster.SiloOf(job, isCoordinator: true).Process.Says("died without draining");
        await FinishAndCompare(job, client);
    }

    [Fact]
    public async Task The_coordinators_silo_is_killed_with_no_client_attached()
    {
        var (client, job) = await RunAttached(silos: 2);
        client.Kill();

        cluster.SiloOf(job, isCoordinator: true).Process.Kill();

        var revived = await cluster.Await(job.Id, status => status.Coordinator is { } silo && silo != job.Coordinator);
        Assert.True(revived.Samples > 0, "It must go on from a checkpoint.");
        await FinishAndCompare(job);
    }

    [Fact]
    public async Task All_silos_are_killed_and_others_start_on_other_ports()
    {
        var (client, job) = await RunAttached(silos: 2);

        cluster.Silos.ToList().ForEach(silo => silo.Process.Kill());
        await cluster.AddSilos(2);

        await FinishAndCompare(job, client);
    }

    [Fact]
    public async Task Redis_is_killed_and_restarted()
    {
        var (client, job) = await RunAttached(silos: 1);

        cluster.Redis.Kill();
        await client.Says("held up: the job store failed: Redis ");
        await cluster.Redis.Restart();

        await FinishAndCompare(job, client);
    }

    [Fact]
    public async Task The_coordinators_silo_is_frozen_and_woken_once_it_has_been_replaced()
    {
        var (client, job) = await RunAttached(silos: 2);
        var frozen = cluster.SiloOf(job, isCoordinator: true);

        frozen.Process.Freeze();
        await cluster.Await(job.Id, status => status.Coordinator is { } silo && silo != job.Coordinator);
        frozen.Process.Thaw();

        await frozen.Process.Says(SiloProcess.Ready, times: 2);
        await AwaitWorkOn(frozen);
        await FinishAndCompare(job, client);
    }

    [Fact]
    public async Task A_silo_joins_and_the_first_one_drains()
    {
        var (client, job) = await RunAttached(silos: 1);

        await AwaitWorkOn(await cluster.AddSilo());
        var before = await cluster.Call(job.Id, grain => grain.GetResult());
        cluster.Silos[0].Process.Terminate();

        Assert.Equal(0, await cluster.Silos[0].Process.Exit());
        Assert.True((await cluster.Call(job.Id, grain => grain.GetResult())).Samples >= before.Samples, "Draining must lose nothing.");
        await FinishAndCompare(job, client);
    }

    [Fact]
    public async Task The_client_is_killed()
    {
        var (client, job) = await RunAttached(silos: 1);

        client.Kill();

        await FinishAndCompare(job);
    }

    /// <summary>A search cannot be given an end later, so these are of fixed length, and are cancelled to hold them midway.</summary>
    [Fact]
    public async Task The_silo_is_killed_during_a_bootstrap_a_search_abc_and_tempering()
    {
        string[] commands =
        [
            "bootstrap bootstrap.ulam --samples 3e6 --studentize average=average_se",
            "optimize newsvendor.ulam --over stock=0..400 --maximize profit --steps 6000",
            "optimize censored-em.ulam --over life=0.5..20 --likelihood --steps 30",
            "infer abc.ulam --keep 0.1% --adjust --samples 4e7",
            "infer frequency.ulam --sampler tempering --draws 60000",
        ];
        var silo = await cluster.AddSilo();
        List<(string Id, Task<Outcome> Undisturbed)> jobs = [];
        foreach (var words in commands.Select(command => command.Split(' ')))
        {
            var model = user.Folder.Write(words[1], Examples.All.Find(Path.GetFileNameWithoutExtension(words[1]))!);
            var (id, request) = (JobId.New(), Requests.Of([words[0], model, .. words[2..]]));
            await cluster.Call(id, job => job.Submit(request));
            await cluster.Await(id, job => job.Fraction > 0.05);
            await cluster.Call(id, job => job.Cancel());
            jobs.Add((id, user.Succeed($"{string.Join(' ', words)} --threads 1")));
        }

        var resumed = await Task.WhenAll(jobs.Select(job => cluster.Call(job.Id, grain => grain.ResumeJob())));
        silo.Process.Kill();
        await cluster.AddSilo();

        Assert.Contains(resumed, job => job is { State: JobState.Running, Samples: > 0 });
        foreach (var (id, undisturbed) in jobs)
        {
            Assert.Equal((await undisturbed).Bits(), (await user.Succeed($"watch {id} {cluster.Flag()}")).Bits());
        }
    }

    /// <summary>Returns once the job is past its first checkpoint.</summary>
    private async Task<(ChildProcess Client, JobStatus Job)> RunAttached(int silos)
    {
        await cluster.AddSilos(silos);
        var client = user.Start($"run model.ulam {Workspace.Endless} --json {cluster.Flag()}");
        var id = await user.AwaitProgress(cluster.Flag());
        var job = await cluster.Await(id, status => status is { Samples: > 0, Coordinator: not null });
        await cluster.AwaitCheckpoint(job);
        return (client, job);
    }

    private Task<IReadOnlyList<SiloLoad>> AwaitWorkOn(SiloProcess silo) =>
        Eventually.Get(cluster.Loads, loads => loads.Any(load => load.Address == silo.Address && load.Samples > 0));

    private async Task FinishAndCompare(JobStatus before, ChildProcess? client = null)
    {
        var now = await cluster.Await(before.Id, job => job.Coordinator is not null);
        await Eventually.Get(() => cluster.Call(before.Id, job => job.GetResult()), result => result.Samples > now.Samples);
        var length = await Eventually.Get(() => TryShorten(before.Id), length => length > 0);
        await cluster.Await(before.Id, job => job.State != JobState.Running);

        var result = (await Outcome.Of(client ?? user.Start($"result {before.Id} --json {cluster.Flag()}"))).Exits(0);
        Assert.Equal(await user.BitsOf(length), result.Bits());
    }

    /// <summary>Gives the job an end a little way ahead; 0 if it got there first.</summary>
    private async Task<long> TryShorten(string id)
    {
        var status = await cluster.Call(id, job => job.GetStatus());
        var length = status.Samples + (long)(status.SamplesPerSecond / 2) + 12_345;
        try
        {
            await cluster.Call(id, job => job.Extend(length));
            return length;
        }
        catch (JobRefusedException)
        {
            return 0;
        }
    }
}
