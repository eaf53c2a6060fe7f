using System.Text.Json.Nodes;

namespace Ulam.Client.Tests.EndToEnd;

public sealed class InferTests : IDisposable
{
    private const string Model = """
        m[1..2, 1..2] ~ normal(0, 1)
        z ~ bernoulli(0.5)
        observe [[1, 2], [0, -1]] ~ normal(m * (1 + z), 1)
        output m
        output high = m[1, 1] when z
        """;

    private readonly Workspace user = new();

    public InferTests() => user.Folder.Write("posterior.ulam", Model);

    public void Dispose() => user.Dispose();

    /// <summary>Each chain fills a page, which is stored by itself.</summary>
    [Fact]
    public async Task An_extended_job_saves_draws_that_diagnose_judges_alike()
    {
        var first = await user.Succeed("infer posterior.ulam --chains 2 --draws 14000");
        (await user.Run($"extend {first.Id} --samples 15000")).Exits(2, "--draws");
        var extended = await user.Succeed($"extend {first.Id} --draws 15000 --save-draws draws.csv");
        var whole = await user.Succeed("infer posterior.ulam --chains 2 --draws 15000", ("DOTNET_EnableAVX512", "0"));
        var judged = (await user.Succeed("diagnose draws.csv")).Json;

        Assert.Equal(whole.Bits(), extended.Bits());
        Assert.Equal(
            ".chain,.iteration,.draw,\"m[1,1]\",\"m[1,2]\",\"m[2,1]\",\"m[2,2]\",high", File.ReadLines(user.Folder["draws.csv"]).First());
        Assert.Equal(whole.Json["outputs"]!.ToJsonString(), judged["outputs"]!.ToJsonString());
    }

    [Fact]
    public async Task Diagnose_reads_the_files_of_CmdStan()
    {
        foreach (var chain in new[] { 1, 2 })
        {
            var draws = Enumerable.Range(0, 10).Select(i => $"-{i % 3},0.{chain}5,{(i == 7 ? 1 : 0)},{(i * chain) + 0.5}");
            user.Folder.Write($"{chain}.csv", $"""
                # model = demo
                lp__,accept_stat__,divergent__,theta.1.2
                -9,0,1,1000
                # Adaptation terminated
                # Step size = 0.9
                {string.Join('\n', draws)}
                #  Elapsed Time: 0.01 seconds (Warm-up)
                """);
        }

        user.Folder.Write("bad.csv", "chain,x\n1,0.5\n1,high\n");
        var json = (await user.Succeed("diagnose 1.csv 2.csv")).Json;

        Assert.Equal(["lp__", "theta[1,2]"], json["outputs"]!.AsObject().Select(output => output.Key));
        Assert.Equal((2, 20, 2, 7.25), ((int)json["chains"]!, (int)json["samples"]!, (int)json["divergences"]!, Mean(json, "theta[1,2]")));
        (await user.Run("diagnose bad.csv")).Exits(2, "bad.csv, row 3", "'high'", "'x'");
        user.Folder.Write("error.csv", "x,y\n1,2\n#DIV/0!,3\n");
        (await user.Run("diagnose error.csv")).Exits(2, "error.csv, row 3", "'#DIV/0!'");
    }

    [Theory]
    [InlineData(10, true, "")]
    [InlineData(7, true, "max-depth")]
    [InlineData(10, false, "low-bfmi")]
    public async Task Diagnose_judges_depth_and_energy(int maxDepth, bool isEnergyMixed, string code)
    {
        var random = new Random(1);
        var draws = Enumerable.Range(0, 400).Select(i => $"{3 + (i % 5)},{(isEnergyMixed ? 0 : i) + random.Next(9)},{random.Next(1000)}");
        user.Folder.Write("chain.csv", $"#     max_depth = {maxDepth}\ntreedepth__,energy__,x\n{string.Join('\n', draws)}");

        var warnings = (await user.Succeed("diagnose chain.csv")).Json["warnings"]!.AsArray();

        Assert.Equal(code, string.Concat(warnings.Where(warning => warning!["output"] is null).Select(warning => warning!["code"])));
    }

    [Fact]
    public async Task Tempering_gives_its_ladder_and_the_same_bits_on_two_silos()
    {
        const string Job = "infer posterior.ulam --sampler tempering --warmup 200 --draws 500";
        await using var cluster = await Clusters.Start(2);

        var alone = await user.Succeed($"{Job} --threads 1", ("DOTNET_EnableAVX2", "0"));
        var shared = await user.Succeed($"{Job} {cluster.Flag()}");

        Assert.Equal(alone.Bits(), shared.Bits());
        Assert.Equal(alone.Json["powers"]!.AsArray().Count - 1, alone.Json["swap_rates"]!.AsArray().Count);
        Assert.All(["log_evidence_se", "round_trips"], field => Assert.InRange((double)alone.Json[field]!, 1e-4, 2000));
    }

    [Fact]
    public async Task Chains_killed_in_warm_up_and_in_sampling_give_the_bits_of_an_embedded_run()
    {
        // Cancelling stores a checkpoint, so the first kill has one from the middle of warm-up to go back to.
        const string Job = "infer posterior.ulam --chains 2 --warmup 600000 --thin 5";
        await using var cluster = await Clusters.Start(1);
        var id = (await user.Succeed($"{Job} --draws 1e9 --detach {cluster.Flag()}")).Id;
        Task<JobResult> Stored() => cluster.Call(id, job => job.GetResult());

        await cluster.Await(id, job => job.Samples > 100_000);
        await cluster.Call(id, job => job.Cancel());
        Assert.Equal(0, (await Stored()).Samples);
        await cluster.Call(id, job => job.ResumeJob());
        cluster.Silos[0].Process.Kill();
        await cluster.AddSilo(("DOTNET_EnableAVX512", "0"));

        var sampling = await cluster.Await(id, job => job.Posterior is { Draws: > 15_000, RHat: < 1.1 });
        await cluster.AwaitCheckpoint(sampling);
        cluster.Silos[1].Process.Kill();
        await cluster.AddSilo();

        await cluster.Await(id, job => job.Coordinator == cluster.Silos[2].Address);
        await cluster.Call(id, job => job.Cancel());
        var draws = (await Stored()).Posterior!.Draws + 1000;
        var survived = await user.Succeed($"extend {id} --draws {draws} {cluster.Flag()}");
        Assert.Equal((await user.Succeed($"{Job} --draws {draws}")).Bits(), survived.Bits());
    }

    private static double Mean(JsonNode result, string output) => Math.Round((double)result["outputs"]![output]!["mean"]!, 9);
}
