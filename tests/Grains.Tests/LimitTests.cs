using Microsoft.Extensions.DependencyInjection;
using Ulam.Grains.Compute;
using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

public sealed class LimitTests : IAsyncDisposable
{
    private readonly EmbeddedSilos silos = new();

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Fact]
    public async Task The_silo_refuses_what_the_command_would_have()
    {
        var grains = await silos.Start(new SummingCompiler());
        var sound = TestJobs.Of(10);
        (JobRequest Request, string Cause)[] wrong =
        [
            (TestJobs.Of(0), "samples"),
            (TestJobs.Of(long.MaxValue), "samples"),
            (TestJobs.Of(10, new string('#', 1_000_001)), "1,000,000 characters"),
            (sound with { ModelText = null! }, "model text"),
            (sound with { Confidence = double.NaN }, "confidence"),
            (sound with { MaxSteps = 0 }, "max-steps"),
            (sound with { Method = new SimulationRequest { Precision = -1 } }, "precision"),
            (sound with { Method = new SimulationRequest { TimeLimit = TimeSpan.MaxValue } }, "time limit"),
            (sound with { Inputs = new Dictionary<string, InputValue> { ["x"] = null! } }, "'x'"),
            (sound with { Inputs = new Dictionary<string, InputValue> { ["x"] = InputValue.Vector(new double[8_000_001]) } }, "8,000,000"),
        ];

        foreach (var (request, cause) in wrong)
        {
            Assert.Contains(cause, (await Assert.ThrowsAsync<JobRefusedException>(() => grains.Submit(request))).Message);
        }

        await Assert.ThrowsAsync<JobRefusedException>(() => grains.GetGrain<IJobGrain>("../outside").Submit(sound));
        Assert.Empty(await grains.ListIds());
    }

    [Fact]
    public async Task A_full_queue_refuses_jobs_until_one_ends()
    {
        var grains = await silos.Start(SummingCompiler.StuckAt(0), new SiloSettings { MaxUnfinishedJobs = 1 });
        var first = await grains.Submit(TestJobs.Of(10));

        Assert.Contains("queue is full", (await Assert.ThrowsAsync<JobRefusedException>(() => grains.Submit(TestJobs.Of(10)))).Message);
        await first.Cancel();
        await grains.Submit(TestJobs.Of(10));
        await Assert.ThrowsAsync<JobRefusedException>(first.ResumeJob);
    }

    [Fact]
    public async Task A_full_store_gives_up_only_results_that_were_fetched()
    {
        var grains = await silos.Start(new SummingCompiler(), new SiloSettings { MaxStoredJobs = 2 });
        IJobGrain[] jobs = [await grains.Submit(TestJobs.Of(10)), await grains.Submit(TestJobs.Of(10))];
        await Task.WhenAll(jobs.Select(job => job.End()));

        Assert.Contains("store is full", (await Assert.ThrowsAsync<JobRefusedException>(() => grains.Submit(TestJobs.Of(10)))).Message);
        await jobs[1].GetResult();
        var third = await grains.Submit(TestJobs.Of(10));

        Assert.Equal([jobs[0].GetPrimaryKeyString(), third.GetPrimaryKeyString()], await grains.ListIds());
        await Assert.ThrowsAsync<JobNotFoundException>(jobs[1].GetResult);
    }

    [Fact]
    public async Task A_job_that_is_extended_just_as_it_was_to_make_room_is_kept()
    {
        var (chosen, extended) = (new TaskCompletionSource(), new TaskCompletionSource());
        var grains = await silos.Start(
            new SummingCompiler(),
            new SiloSettings { MaxStoredJobs = 2 },
            services => services.AddSingleton<IIncomingGrainCallFilter>(new EvictionGate(chosen, extended.Task)));
        IJobGrain[] jobs = [await grains.Submit(TestJobs.Of(10)), await grains.Submit(TestJobs.Of(10))];
        await Task.WhenAll(jobs.Select(job => job.Result()));

        var third = grains.Submit(TestJobs.Of(10));
        await chosen.Task;
        await jobs[1].Delete();
        await jobs[0].Extend(1000);
        extended.SetResult();
        await third;

        await jobs[0].AssertCountsEachSampleOnce(1000);
    }

    [Fact]
    public async Task A_job_larger_than_the_store_is_refused()
    {
        var grains = await silos.Start(new SummingCompiler(), new SiloSettings { MaxStoredBytes = 1000 });

        await Assert.ThrowsAsync<JobRefusedException>(() => grains.Submit(TestJobs.Of(10, new string('#', 1001))));
    }

    [Fact]
    public async Task A_job_waits_for_memory_that_others_hold()
    {
        var gate = new TaskCompletionSource();
        var compiler = new SummingCompiler { SharedBytes = 1000, BeforeUnit = SummingCompiler.StuckAt(100, gate.Task).BeforeUnit };
        var grains = await silos.Start(compiler, new SiloSettings { Threads = 2, MemoryBudget = 1000 });
        var first = await grains.Submit(TestJobs.Of(1000));
        await first.Reaches(100);

        var second = await grains.Submit(TestJobs.Of(1000));
        await Eventually.Get(second.GetStatus, status => status.Obstacle?.Contains("memory", StringComparison.Ordinal) == true);
        Assert.Equal(1, compiler.Compilations);
        gate.SetResult();

        await second.AssertCountsEachSampleOnce(1000);
        await Eventually.Holds(() => silos.Services.GetRequiredService<ResidentJobs>().Bytes == 0);
    }

    [Fact]
    public async Task Threads_share_the_workers_that_fit_in_memory()
    {
        var counts = new System.Collections.Concurrent.ConcurrentBag<int>();
        SummingCompiler compiler = null!;
        compiler = new SummingCompiler
        {
            WorkerBytes = 400,
            BeforeUnit = (_, _, token) =>
            {
                counts.Add(compiler.Workers);
                SpinWait.SpinUntil(() => compiler.Workers > 1 || token.IsCancellationRequested);
            },
        };
        var grains = await silos.Start(compiler, new SiloSettings { Threads = 8, MemoryBudget = 1000 });

        await (await grains.Submit(TestJobs.Of(10_000))).AssertCountsEachSampleOnce(10_000);

        Assert.Equal(2, counts.Max());
    }

    private sealed class EvictionGate(TaskCompletionSource reached, Task opened) : IIncomingGrainCallFilter
    {
        public async Task Invoke(IIncomingGrainCallContext context)
        {
            if (context.MethodName == nameof(ICoordinatorGrain.Evict))
            {
                reached.SetResult();
                await opened;
            }

            await context.Invoke();
        }
    }
}
