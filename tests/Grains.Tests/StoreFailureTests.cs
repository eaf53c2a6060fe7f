using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using Ulam.Grains.Tests.Harness;
using Ulam.Silo.Embedded;

namespace Ulam.Grains.Tests;

public sealed class StoreFailureTests : IAsyncDisposable
{
    private readonly EmbeddedSilos silos = new();

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_job_ends_only_once_its_result_is_stored(bool writesGetThrough)
    {
        var gate = new TaskCompletionSource();
        var compiler = SummingCompiler.StuckAt(500, gate.Task);
        var job = await (await Start(compiler)).Submit(TestJobs.Of(1000));
        var storage = (FailingStorage)silos.Services.GetRequiredService<IGrainStorage>();

        storage.Outage = writesGetThrough ? Outage.AnswersAreLost : Outage.WritesAreLost;
        gate.SetResult();
        var held = await Eventually.Get(job.GetStatus, status => status is { Samples: 1000, Obstacle: not null });
        storage.Outage = Outage.None;

        Assert.Equal((JobState.Running, "the job store failed: it is away"), (held.State, held.Obstacle));
        await job.AssertCountsEachSampleOnce(1000);
        Assert.Equal(1, compiler.Compilations);
    }

    [Fact]
    public async Task A_submission_whose_answer_was_lost_can_be_repeated()
    {
        var grains = await Start(new SummingCompiler());
        var storage = (FailingStorage)silos.Services.GetRequiredService<IGrainStorage>();
        var job = grains.GetGrain<IJobGrain>("again");

        storage.Outage = Outage.AnswersAreLost;
        await Assert.ThrowsAsync<IOException>(() => job.Submit(TestJobs.Of(1000)));
        storage.Outage = Outage.None;
        await job.Submit(TestJobs.Of(1000));

        await job.AssertCountsEachSampleOnce(1000);
        Assert.Equal(["again"], await grains.ListIds());
    }

    private Task<IGrainFactory> Start(SummingCompiler compiler) => silos.Start(
        compiler, configure: services => services.AddSingleton<SqliteGrainStorage>().AddSingleton<IGrainStorage, FailingStorage>());

    private enum Outage
    {
        None,
        WritesAreLost,
        AnswersAreLost,
    }

    private sealed class FailingStorage(SqliteGrainStorage real) : IGrainStorage
    {
        public Outage Outage { get; set; }

        public Task ReadStateAsync<T>(string name, GrainId grain, IGrainState<T> state) => real.ReadStateAsync(name, grain, state);

        public Task ClearStateAsync<T>(string name, GrainId grain, IGrainState<T> state) => real.ClearStateAsync(name, grain, state);

        public async Task WriteStateAsync<T>(string name, GrainId grain, IGrainState<T> state)
        {
            var outage = name == "record" ? Outage : Outage.None;
            await (outage == Outage.WritesAreLost ? Task.CompletedTask : real.WriteStateAsync(name, grain, state));
            if (outage != Outage.None)
            {
                throw new TimeoutException("it is away");
            }
        }
    }
}
