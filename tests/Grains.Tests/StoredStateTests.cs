using Microsoft.Data.Sqlite;
using Ulam.Engine;
using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

/// <summary>Opens a store that an earlier build wrote, with a completed, a failed and a killed job. See Fixtures/make-store.sh.</summary>
public sealed class StoredStateTests : IAsyncLifetime
{
    private readonly EmbeddedSilos silos = new();
    private IGrainFactory grains = null!;
    private IJobGrain[] jobs = [];

    public async ValueTask InitializeAsync()
    {
        File.Copy(Fixture("format-1.db"), silos.Home.Database);
        grains = await silos.Start(compiler: null);
        jobs = [.. (await grains.ListIds()).Select(id => grains.GetGrain<IJobGrain>(id))];
    }

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Fact]
    public async Task Its_results_are_read()
    {
        var results = await Task.WhenAll(jobs.Select(job => job.GetResult()));

        Assert.Equal([JobState.Completed, JobState.Failed, JobState.Interrupted], results.Select(result => result.State));
        Assert.Equal((7UL, 0.9, 10_001, "samples"), (results[0].Seed, results[0].Confidence, results[0].Samples, results[0].Stop));
        Assert.Equal(["y", "mixed", "rare"], results[0].Outputs.Select(output => output.Name));
        Assert.Equal(1.5, results[0].Outputs[0].Mean, tolerance: 4.5 * results[0].Outputs[0].StandardError);
        Assert.Equal(0.75, results[0].Outputs[0].Variance, tolerance: 0.03);
        Assert.Equal(("few-events", "rare"), (results[0].Warnings[0].Code, results[0].Warnings[0].Output));
        Assert.Contains("stored.ulam:7", results[1].Failure!.Message);
        await Assert.ThrowsAsync<JobRefusedException>(jobs[1].ResumeJob);
    }

    [Fact]
    public async Task Its_killed_job_goes_on()
    {
        var before = await jobs[2].GetStatus();

        var resumed = await jobs[2].ResumeJob();

        Assert.InRange(before.Samples, 1, resumed.Samples);
        Assert.Equal(JobState.Running, (await jobs[2].Reaches(before.Samples + 1_000_000)).State);
    }

    [Fact]
    public async Task A_store_of_earlier_numerics_keeps_its_results_and_mixes_no_bits()
    {
        await using var earlier = new EmbeddedSilos();
        File.Copy(Fixture("numerics-1.db"), earlier.Home.Database);
        var factory = await earlier.Start(compiler: null);
        IJobGrain[] stored = [.. (await factory.ListIds()).Select(id => factory.GetGrain<IJobGrain>(id))];

        Assert.Equal((await jobs[0].GetResult()).Outputs, (await stored[0].GetResult()).Outputs);
        Assert.InRange((await stored[2].GetResult()).Samples, 1, long.MaxValue);
        Assert.Contains("numerics version 1", (await Assert.ThrowsAsync<JobRefusedException>(() => stored[0].Extend(20_000))).Message);
    }

    /// <summary>When this fails, results have changed: raise <see cref="NumericsVersion.Current"/> and make a new fixture.</summary>
    [Fact]
    public async Task Its_numerics_version_still_gives_its_bits()
    {
        var fresh = await grains.Submit(TestJobs.Of(20_000, File.ReadAllText(Fixture("stored.ulam"))) with
        {
            Seed = 7,
            Confidence = 0.9,
            Inputs = new Dictionary<string, InputValue> { ["weights"] = InputValue.Matrix(2, 2, [1, 2, 3, 4]) },
        });

        await jobs[0].Extend(20_000);

        Assert.Equal((await fresh.Result()).Outputs, (await jobs[0].Result()).Outputs);
    }

    [Theory]
    [InlineData("x'02' || substr(value, 2)", "format 2")]
    [InlineData("substr(value, 1, 40)", "damaged")]
    [InlineData("x''", "damaged")]
    public async Task A_job_that_cannot_be_read_says_why_and_can_be_deleted(string change, string cause)
    {
        using (var database = new SqliteConnection($"Data Source={silos.Home.Database};Pooling=False"))
        {
            database.Open();
            using var command = new SqliteCommand($"UPDATE state SET value = CAST({change} AS BLOB) WHERE key LIKE '%/record'", database);
            Assert.Equal(3, command.ExecuteNonQuery());
        }

        Assert.Contains(cause, (await Assert.ThrowsAsync<JobRefusedException>(jobs[0].GetResult)).Message);
        await jobs[0].Delete();
        Assert.Equal(2, (await grains.ListIds()).Length);
    }

    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
}
