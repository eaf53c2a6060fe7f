using Ulam.Grains.Jobs;
using Ulam.Grains.Kinds;
using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

/// <summary>Goes on with jobs of each method that numerics version 2 began. See Fixtures/make-methods-store.sh.</summary>
public sealed class MigrationTests : IAsyncLifetime
{
    private readonly EmbeddedSilos silos = new();
    private IGrainFactory grains = null!;

    public async ValueTask InitializeAsync()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "numerics-2.db"), silos.Home.Database);
        grains = await silos.Start(compiler: null);
    }

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Theory]
    [InlineData(1, 20_000, true)]
    [InlineData(2, 20_000, true)]
    [InlineData(3, 16_384, true)]
    [InlineData(4, 19_200, true)]
    [InlineData(5, 20_000, false)]
    [InlineData(6, 20_000, false)]
    [InlineData(7, 1000, false)]
    [InlineData(8, 20_000, false)]
    [InlineData(9, 20_000, true)]
    [InlineData(10, 2000, true)]
    public async Task An_extended_job_gives_the_estimates_of_a_new_one(int number, long length, bool keepsItsWork)
    {
        var job = await Stored(number);
        var before = await job.GetResult();

        var status = await job.Extend(length);
        var result = await job.Result();

        var request = (await job.GetDetails()).Request;
        var method = request.Method.Kind().WithLength(request.Method, length);
        var fresh = await (await grains.Submit(request with { Method = method })).Result();
        Assert.Equal((JobState.Completed, JobState.Completed), (before.State, result.State));
        Assert.True(!keepsItsWork || status.Samples >= before.Samples);
        Assert.Equal(fresh.Samples, result.Samples);
        Assert.Equal(fresh.Outputs.Select(output => output.Mean), result.Outputs.Select(output => output.Mean));

        // Under a design, an error's floor comes from the extreme samples, of which the earlier version kept fewer.
        var slack = number is 3 or 4 ? 0.3 : 0;
        Assert.All(fresh.Outputs.Zip(result.Outputs), pair =>
            Assert.Equal(pair.First.StandardError, pair.Second.StandardError, slack * pair.First.StandardError));
    }

    [Theory]
    [InlineData("x ~ pert([1, 2], 3, 9)", SamplingDesign.Sobol, false)]
    [InlineData("x ~ t_copula (4, c)", SamplingDesign.Antithetic, false)]
    [InlineData("use processes", SamplingDesign.Stratified, false)]
    [InlineData("x ~ pert([1, 2], 3, 9)", SamplingDesign.Random, true)]
    [InlineData("x ~ poisson(beta * gamma)", SamplingDesign.Sobol, true)]
    public void A_design_starts_again_if_its_quantiles_are_now_read_from_tables(string model, SamplingDesign design, bool keepsItsWork)
    {
        var request = new JobRequest { ModelText = model, Method = new SimulationRequest { Design = design } };
        var begun = JobRecord.New("job", request, 2, default) with { Checkpoint = [1] };

        var migrated = begun.Migrated(request);

        Assert.Equal((3, keepsItsWork), (migrated.Numerics, migrated.Checkpoint is not null));
    }

    [Fact]
    public async Task The_draws_of_a_completed_posterior_are_read()
    {
        var job = await Stored(7);
        Assert.Equal(2000, (await job.GetResult()).Samples);
        Assert.NotNull(await job.GetDraws(0));
    }

    [Theory]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(13)]
    public async Task A_killed_job_goes_on(int number)
    {
        var job = await Stored(number);
        var before = await job.GetStatus();

        var resumed = await job.ResumeJob();

        Assert.Equal((JobState.Interrupted, null), (before.State, before.Obstacle));
        Assert.InRange(before.Samples, 1, long.MaxValue);
        Assert.Equal(JobState.Running, (await job.Reaches(resumed.Samples + 8)).State);
    }

    private async Task<IJobGrain> Stored(int number) => grains.GetGrain<IJobGrain>((await grains.ListIds())[number - 1]);
}
