using Ulam.Grains.Catalogue;
using Ulam.Grains.Placement;
using Ulam.Grains.Substreams;
using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

public sealed class SchedulingTests
{
    private const long Endless = 1_000_000_000_000;

    [Fact]
    public async Task A_small_job_passes_a_huge_one()
    {
        await using var silos = new EmbeddedSilos();
        var grains = await silos.Start(new SummingCompiler(), new SiloSettings { Threads = 1 });
        var huge = await grains.Submit(TestJobs.Of(Endless));
        await huge.Reaches(10_000);

        await (await grains.Submit(TestJobs.Of(1000))).AssertCountsEachSampleOnce(1000);

        Assert.Equal(JobState.Running, (await huge.GetStatus()).State);
    }

    [Fact]
    public async Task A_small_job_passes_one_whose_units_hold_every_thread()
    {
        await using var silos = new EmbeddedSilos();
        var compiler = new SummingCompiler
        {
            BeforeUnit = (job, _, token) => (job.ModelText == "heavy" ? TestJobs.Never : Task.CompletedTask).Wait(token),
        };
        var clock = new JobClock();
        var grains = await silos.Start(compiler, configure: clock.Install);
        await grains.Submit(TestJobs.Of(Endless, "heavy"));
        await Eventually.Holds(() => compiler.Workers == 2);
        var small = await grains.Submit(TestJobs.Of(1000));

        await clock.AdvanceUntil(small.GetStatus, status => status.State != JobState.Running);

        await small.AssertCountsEachSampleOnce(1000);
    }

    [Fact]
    public async Task A_stuck_lease_is_given_to_a_silo_that_joins_and_its_late_result_counts_once()
    {
        await using var cluster = await RedisSilos.Start();
        var (late, last) = (new TaskCompletionSource(), new TaskCompletionSource());
        var sawLast = false;
        var stuck = new SummingCompiler
        {
            BeforeUnit = (_, unit, _) =>
            {
                sawLast |= unit.Start == 900;
                (unit.Start == 900 ? last.Task : late.Task).Wait(Eventually.Limit, CancellationToken.None);
            },
        };
        var clock = new JobClock();
        var job = await (await cluster.AddSilo(stuck, configure: clock.Install)).Submit(TestJobs.Of(1000));
        await Eventually.Holds(() => stuck.Workers == 1);

        // The second silo does all but the last unit, which keeps the job open for the first silo's late results.
        await cluster.AddSilo(
            new SummingCompiler { BeforeUnit = (_, unit, token) => (unit.Start == 900 ? last.Task : Task.CompletedTask).Wait(token) },
            new SiloSettings { Threads = 4 });
        await clock.AdvanceUntil(job.GetResult, result => result.Samples == 900);
        late.SetResult();
        await clock.AdvanceUntil(() => sawLast);
        last.SetResult();
        await clock.AdvanceUntil(job.GetStatus, status => status.State != JobState.Running);

        await job.AssertCountsEachSampleOnce(1000);
    }

    [Fact]
    public async Task A_faster_silo_takes_more_and_one_with_other_numerics_takes_nothing()
    {
        await using var cluster = await RedisSilos.Start();
        var (fastUnits, slowUnits) = (0, 0);
        var fast = new SummingCompiler { BeforeUnit = (_, _, _) => Interlocked.Increment(ref fastUnits) };
        var slow = new SummingCompiler
        {
            // By construction it is a tenth as fast, however loaded the machine.
            BeforeUnit = (_, _, token) =>
            {
                var until = Volatile.Read(ref fastUnits) + 10;
                SpinWait.SpinUntil(() => Volatile.Read(ref fastUnits) >= until || token.IsCancellationRequested);
                Interlocked.Increment(ref slowUnits);
            },
        };
        var stranger = new SummingCompiler();
        var job = await (await cluster.AddSilo(fast)).Submit(TestJobs.Of(Endless));
        var grains = await cluster.AddSilo(slow);
        await cluster.AddSilo(stranger, new SiloSettings { Numerics = -1 });

        var (fastBefore, slowBefore) = (fastUnits, slowUnits);
        await Eventually.Holds(() => slowUnits > slowBefore + 500);
        await job.Cancel();

        var result = await job.GetResult();
        Assert.Equal(SummingMethod.MeanOf(result.Samples), result.Outputs[0].Mean);
        Assert.True(fastUnits - fastBefore > 5 * (slowUnits - slowBefore));
        Assert.Equal((3, 0), ((await grains.GetGrain<IClusterGrain>(0).ListSilos()).Count, stranger.Compilations));
    }

    [Fact]
    public async Task A_client_can_call_only_the_public_interfaces()
    {
        await using var cluster = await RedisSilos.Start();
        var inside = await cluster.AddSilo(new SummingCompiler());
        var client = await cluster.Connect();
        var job = await client.Submit(TestJobs.Of(1000));
        var id = job.GetPrimaryKeyString();
        var hosts = await inside.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true, TestContext.Current.CancellationToken);
        var silo = hosts.Keys.Single();

        Func<Task>[] forbidden =
        [
            () => client.GetGrain<ICoordinatorGrain>(id).Wake(),
            () => client.GetGrain<ICatalogueGrain>(0).Remove(id),
            () => client.GetGrain<ISubstreamGrain>(PinnedPlacement.Key(silo, "0")).Compute(new Lease(default, 1, 1, default)),
            () => client.GetGrain<IManagementGrain>(0).ForceActivationCollection(TimeSpan.Zero, TestContext.Current.CancellationToken),
        ];

        foreach (var call in forbidden)
        {
            await Assert.ThrowsAsync<UnauthorizedAccessException>(call);
        }

        await job.AssertCountsEachSampleOnce(1000);
        Assert.Equal([id], await client.ListIds());
    }
}
