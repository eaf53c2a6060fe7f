using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

public sealed class JobLifeTests : IAsyncDisposable
{
    private readonly EmbeddedSilos silos = new();

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Fact]
    public async Task A_job_counts_each_sample_once_and_is_compiled_once()
    {
        var compiler = new SummingCompiler();
        var job = await (await silos.Start(compiler)).Submit(TestJobs.Of(100_001));

        await job.AssertCountsEachSampleOnce(100_001);
        Assert.Equal(1, compiler.Compilations);
    }

    [Fact]
    public async Task A_repeated_submission_makes_no_second_job()
    {
        var grains = await silos.Start(new SummingCompiler());
        var job = grains.GetGrain<IJobGrain>("twice");

        await Task.WhenAll(job.Submit(Request(2)), job.Submit(Request(2)));
        var first = await job.End();

        Assert.Equal(first, await job.Submit(Request(2)));
        Assert.Equal(["twice"], await grains.ListIds());
        await Assert.ThrowsAsync<JobRefusedException>(() => job.Submit(Request(3)));
        await Assert.ThrowsAsync<JobRefusedException>(() => job.Submit(Request(2, used: "fn f(x) { return 2 }")));

        static JobRequest Request(double x, string used = "fn f(x) { return 1 }") => TestJobs.Of(1000) with
        {
            Inputs = new Dictionary<string, InputValue> { ["x"] = InputValue.Vector(1, x) },
            Files = new Dictionary<string, string> { ["used.ulam"] = used },
        };
    }

    [Fact]
    public async Task A_cancelled_job_keeps_its_work_and_resumes()
    {
        var gate = new TaskCompletionSource();
        var job = await (await silos.Start(SummingCompiler.StuckAt(500, gate.Task))).Submit(TestJobs.Of(1000));
        await job.Reaches(500);

        await job.Cancel();
        var cancelled = await job.GetResult();
        gate.SetResult();
        await job.ResumeJob();

        Assert.Equal((JobState.Cancelled, "cancelled", 500), (cancelled.State, cancelled.Stop, cancelled.Samples));
        await job.AssertCountsEachSampleOnce(1000);
        Assert.Equal(JobState.Completed, (await job.Cancel()).State);
    }

    [Fact]
    public async Task A_job_can_be_cancelled_while_it_compiles()
    {
        var stopped = new TaskCompletionSource<bool>();
        var compiler = new SummingCompiler { BeforeCompiling = token => stopped.SetResult(token.WaitHandle.WaitOne()) };
        var job = await (await silos.Start(compiler)).Submit(TestJobs.Of(1000));
        await Eventually.Holds(() => compiler.Compilations == 1);

        Assert.Equal(JobState.Cancelled, (await job.Cancel()).State);
        await Eventually.Holds(() => stopped.Task.IsCompleted);
        Assert.Empty((await job.GetResult()).Outputs);
    }

    [Fact]
    public async Task A_time_limit_stops_a_job_whose_lease_never_ends()
    {
        var limit = TimeSpan.FromHours(1);
        var clock = new JobClock();
        var compiler = SummingCompiler.StuckAt(0);
        var grains = await silos.Start(compiler, configure: clock.Install);
        var job = await grains.Submit(TestJobs.Of(1) with { Method = new SimulationRequest { TimeLimit = limit } });
        await Eventually.Holds(() => compiler.Workers > 0);

        var almost = limit - TimeSpan.FromMilliseconds(1);
        clock.Advance(almost);
        var before = await job.GetStatus();
        await clock.AdvanceUntil(job.GetStatus, status => status.State != JobState.Running);

        var result = await job.GetResult();
        Assert.Equal((JobState.Running, almost), (before.State, before.Elapsed));
        Assert.Equal((JobState.Completed, "time", 0), (result.State, result.Stop, result.Samples));
    }

    [Fact]
    public async Task A_job_is_extended_but_never_shortened()
    {
        var job = await (await silos.Start(new SummingCompiler())).Submit(TestJobs.Of(1000));
        await job.End();

        await job.Extend(5000);
        await job.Extend(5000);

        await job.AssertCountsEachSampleOnce(5000);
        Assert.Contains("5,000 samples already", (await Assert.ThrowsAsync<JobRefusedException>(() => job.Extend(2000))).Message);
    }

    [Fact]
    public async Task A_deleted_job_stops_and_is_gone()
    {
        var compiler = SummingCompiler.StuckAt(100);
        var grains = await silos.Start(compiler);
        var job = await grains.Submit(TestJobs.Of(1000));
        await job.Reaches(100);

        await job.Delete();
        await job.Delete();

        await Assert.ThrowsAsync<JobNotFoundException>(job.GetResult);
        Assert.Empty(await grains.ListIds());
        await Eventually.Holds(() => compiler.Workers == 0);
    }

    [Theory]
    [InlineData(2, JobState.Completed)]
    [InlineData(3, JobState.Failed)]
    public async Task A_unit_that_crashes_is_tried_three_times(int crashes, JobState end)
    {
        var compiler = new SummingCompiler
        {
            BeforeUnit = (_, unit, _) => _ = unit.Start == 300 && crashes-- > 0 ? throw new InvalidOperationException("broken") : 0,
        };

        var status = await (await (await silos.Start(compiler)).Submit(TestJobs.Of(1000))).End();

        Assert.Equal(end, status.State);
        Assert.Equal(end == JobState.Failed, status.Failure?.Message.Contains("broken", StringComparison.Ordinal) ?? false);
    }

    [Fact]
    public async Task A_job_whose_engine_failed_keeps_its_work_and_resumes()
    {
        var isBroken = false;
        var compiler = new SummingCompiler { BeforeUnit = (_, _, _) => _ = isBroken ? throw new InsufficientMemoryException() : 0 };
        var job = await (await silos.Start(compiler)).Submit(TestJobs.Of(1000));
        await job.End();

        isBroken = true;
        await job.Extend(2000);
        var failed = await job.End();
        isBroken = false;
        await job.ResumeJob();

        Assert.Equal((JobState.Failed, 1000), (failed.State, failed.Samples));
        await job.AssertCountsEachSampleOnce(2000);
        Assert.Null((await job.GetResult()).Failure);
    }

    [Fact]
    public async Task A_second_command_sees_and_cancels_a_job_without_running_it()
    {
        var running = SummingCompiler.StuckAt(500);
        var clock = new JobClock();
        var id = (await (await silos.Start(running, configure: clock.Install)).Submit(TestJobs.Of(1000))).GetPrimaryKeyString();
        var bystander = new SummingCompiler();
        var job = (await silos.Start(bystander)).GetGrain<IJobGrain>(id);

        // The two commands hear of each other only at the first one's checkpoints.
        await clock.AdvanceUntil(job.GetResult, stored => stored.Samples == 500);

        Assert.Equal(JobState.Running, (await job.Watch(TimeSpan.Zero)).State);
        await job.Cancel();

        await clock.AdvanceUntil(() => running.Workers == 0);
        var result = await job.GetResult();
        Assert.Equal((JobState.Cancelled, 500, 0), (result.State, result.Samples, bystander.Compilations));
    }

    [Fact]
    public async Task A_job_is_never_continued_by_other_numerics()
    {
        var begun = await (await silos.Start(SummingCompiler.StuckAt(500), new SiloSettings { Numerics = 7 })).Submit(TestJobs.Of(1000));
        await begun.Reaches(500);
        await silos.StopAll();

        var upgraded = await silos.Start(new SummingCompiler(), new SiloSettings { Numerics = 8 });
        var job = upgraded.GetGrain<IJobGrain>(begun.GetPrimaryKeyString());
        var status = await job.Watch(TimeSpan.Zero);

        Assert.Equal((JobState.Interrupted, 500), (status.State, status.Samples));
        Assert.Contains("numerics version 7", status.Obstacle);
        await Assert.ThrowsAsync<JobRefusedException>(job.ResumeJob);
        await Assert.ThrowsAsync<JobRefusedException>(() => job.Extend(2000));
    }
}
