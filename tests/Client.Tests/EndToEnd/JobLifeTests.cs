namespace Ulam.Client.Tests.EndToEnd;

/// <summary>The same commands, embedded and on a cluster.</summary>
public sealed class JobLifeTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_detached_job_is_listed_cancelled_resumed_extended_and_deleted(bool onCluster)
    {
        await using var cluster = onCluster ? await Clusters.Start(1) : null;
        var place = cluster?.Flag() ?? "";
        (string, string) oneThread = ("ULAM_THREADS", "1");
        var id = (await user.Run($"run model.ulam {Workspace.Endless} --detach {place}", oneThread)).Exits(0).Output.Trim();
        try
        {
            Assert.Equal(id, await user.AwaitProgress(place));
            Assert.Equal("running", (await user.Succeed($"result {id} {place}")).State);
            Assert.Equal("cancelled", (await user.Succeed($"cancel {id} {place}")).State);
            Assert.Equal("running", (await user.Succeed($"resume {id} --detach {place}", oneThread)).State);
            Assert.Matches(@"state +running", (await user.Run($"status {id} {place}")).Exits(0).Output);
        }
        finally
        {
            await user.Run($"cancel {id} {place}");
        }

        var length = (await user.Succeed($"result {id} {place}")).Samples + 12_345;
        await user.Succeed($"extend {id} --samples {length} --detach {place}");
        var watched = await user.Succeed($"watch {id} {place}");

        Assert.Equal(await user.BitsOf(length), watched.Bits());
        Assert.Equal(watched.Output, (await user.Succeed($"result {id} {place}")).Output);
        await user.Succeed($"delete {id} {place}");
        (await user.Run($"status {id} {place}")).Exits(2, $"no job {id}");
    }

    [Theory]
    [InlineData("--samples 1e7", "1e8")]
    [InlineData("--precision 0.1%", "1_000_001")]
    public async Task An_extended_job_equals_one_run_of_its_length(string first, string length)
    {
        user.Folder.Write("light.ulam", "u ~ uniform(0, 1)\noutput y = exp(u)");
        var begun = await user.Succeed($"run light.ulam {first}");

        var extended = await user.Succeed($"extend {begun.Id} --samples {length}");

        Assert.Equal((await user.Succeed($"run light.ulam --samples {length}")).Bits(), extended.Bits());
        (await user.Run($"extend {begun.Id} --samples 10")).Exits(2, "samples already");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_embedded_job_whose_process_ends_goes_on_from_its_checkpoint(bool isKilled)
    {
        var process = user.Start($"run model.ulam {Workspace.Endless} --threads 1");
        var id = await user.AwaitProgress();

        (isKilled ? process.Kill : (Action)process.Terminate)();
        await process.Exit();
        var left = await user.Succeed($"status {id}");
        var resumed = user.Start($"resume {id} --threads 1 --json");
        await Eventually.Get(() => user.Succeed($"status {id}"), status => status.State == "running" && status.Samples > left.Samples);
        await user.Succeed($"cancel {id}");

        var result = (await Outcome.Of(resumed)).Exits(130);
        Assert.Equal("interrupted", left.State);
        Assert.Equal(await user.BitsOf(result.Samples, "state", "stop"), result.Bits("state", "stop"));
    }

    [Fact]
    public async Task Several_commands_run_at_once_on_a_new_home()
    {
        var runs = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => user.Succeed("run model.ulam --samples 1e5")));

        var listed = (await user.Succeed("jobs")).Json["jobs"]!.AsArray();
        Assert.Single(runs.Select(run => run.Bits()).Distinct());
        Assert.Equal(runs.Select(run => run.Id).Order(), listed.Select(job => (string)job!["job"]!).Order());
        Assert.All(listed, job => Assert.Equal("completed", (string?)job!["state"]));
    }
}
