using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Storage;
using Ulam.Grains.Jobs;
using Ulam.Grains.Scheduling;
using Ulam.Grains.Silos;
using Ulam.Grains.Substreams;
using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

public sealed class DrainTests
{
    [Fact]
    public async Task A_draining_silo_stores_all_that_it_has_shown_and_lets_go_before_it_leaves()
    {
        await using var cluster = await RedisSilos.Start();
        var id = (await (await cluster.AddSilo(new SummingCompiler())).Submit(TestJobs.Of(1L << 40))).GetPrimaryKeyString();
        var staying = new SummingCompiler();
        var job = (await cluster.AddSilo(staying)).GetGrain<IJobGrain>(id);
        await Eventually.Holds(() => staying.Workers > 0);
        var leaving = cluster.Hosts[0].Services.GetRequiredService<SchedulingContext>();

        // The other silo has threads to spare, so a coordinator that went on would count beyond its checkpoint.
        var (handOver, shown) = (leaving.HandOverJobs(), 0L);
        while (!handOver.IsCompleted)
        {
            shown = Math.Max(shown, (await job.GetResult()).Samples);
        }

        var services = cluster.Hosts[1].Services;
        var store = new JobStore(services.GetRequiredService<IGrainStorage>(), job.GetGrainId(), services.GetRequiredService<Serializer>());
        Assert.InRange((await store.Read())!.Result.Samples, shown, long.MaxValue);
        Assert.Equal(JobState.Running, (await job.Watch(TimeSpan.Zero)).State);
        Assert.Empty(leaving.Counts.Advances);

        await cluster.Hosts[0].StopAsync(TestContext.Current.CancellationToken);
        await job.Watch(TimeSpan.Zero);
        Assert.InRange((await job.GetResult()).Samples, shown, long.MaxValue);
        var later = await job.Reaches(shown + 1000);
        Assert.Equal(SummingMethod.MeanOf(later.Samples), later.Outputs[0].Mean);
    }

    [Fact]
    public async Task A_result_that_arrives_once_the_drain_has_begun_is_not_counted()
    {
        await using var silos = new EmbeddedSilos();
        var (begun, gate) = (new TaskCompletionSource(), new TaskCompletionSource());
        var compiler = new SummingCompiler
        {
            BeforeUnit = (_, unit, token) => (unit.Start == 500 && begun.TrySetResult() ? gate.Task : Task.CompletedTask).Wait(token),
        };
        var reply = new ReplyWatch(start: 500);
        var grains = await silos.Start(compiler, configure: services => services.AddSingleton<IOutgoingGrainCallFilter>(reply));
        var job = await grains.Submit(TestJobs.Of(1000));
        await Task.WhenAll(begun.Task, job.Reaches(500));
        var silo = silos.Services.GetRequiredService<SchedulingContext>();

        silo.Pool.IsDraining = true;
        gate.SetResult();
        await Eventually.Holds(() => reply.HasArrived);
        await silo.HandOverJobs();

        Assert.Equal(500, (await job.GetResult()).Samples);
        await (await silos.Start(compiler)).GetGrain<IJobGrain>(job.GetPrimaryKeyString()).AssertCountsEachSampleOnce(1000);
    }

    /// <summary>Notes when the coordinator gets the result of the unit that starts at that sample.</summary>
    private sealed class ReplyWatch(long start) : IOutgoingGrainCallFilter
    {
        public bool HasArrived { get; private set; }

        public async Task Invoke(IOutgoingGrainCallContext context)
        {
            // Orleans clears a request once it has been served.
            var isWatched = context.MethodName == nameof(ISubstreamGrain.Compute)
                && context.Request.GetArgument(0) is Lease lease && lease.Unit.Start == start;
            await context.Invoke();
            if (isWatched && context.Result is LeaseReply { Outcome: LeaseOutcome.Computed })
            {
                HasArrived = true;
            }
        }
    }
}
