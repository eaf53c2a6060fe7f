using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Storage;
using Ulam.Grains.Jobs;
using Ulam.Grains.Scheduling;
using Ulam.Grains.Silos;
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
}
