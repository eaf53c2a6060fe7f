namespace Ulam.Client.Tests.EndToEnd;

public sealed class MethodTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_bootstrap_is_extended_without_the_files_that_it_used()
    {
        user.Folder.Write("spread.ulam", "fn spread(x) { return max(x) - median(x) }");
        user.Folder.Write("stats.ulam", "use \"spread.ulam\"\ninput x = (1..30)^2\noutput y = spread(x)");
        var whole = await user.Succeed("bootstrap stats.ulam --samples 3000 --block 2");
        var part = await user.Succeed("bootstrap stats.ulam --samples 1000 --block 2 --threads 1");
        File.Delete(user.Folder["spread.ulam"]);

        var extended = await user.Succeed($"extend {part.Id} --samples 3000 --csv out.csv");

        var intervals = whole.Json["outputs"]!["y"]!["intervals"]!.AsObject();
        Assert.Equal(whole.Bits(), extended.Bits());
        Assert.Equal(["percentile", "basic", "normal", "bca", "studentized"], intervals.Select(interval => interval.Key));
        Assert.Contains(",estimate,bias,percentile_lower,", File.ReadAllText(user.Folder["out.csv"]));
        (await user.Run("check stats.ulam")).Exits(2, "stats.ulam:1:5", "no such file");
    }

    [Fact]
    public async Task A_search_prints_its_best_inputs_and_cannot_be_extended()
    {
        user.Folder.Write("bowl.ulam", "input w = [0, 0]\noutput cost = sum((w - [0.25, -2])^2) + 3");

        var found = (await user.Run("optimize bowl.ulam --over w=-pi..pi --minimize cost --csv out.csv")).Exits(0);

        Assert.Matches(@"w\[1\] +0\.25\nw\[2\] +-2\n5,000 steps of annealing in 4 chains; objective 3\n[\s\S]*cost +3 ", found.Output);
        Assert.Contains(",best_w[1],best_w[2]\n", File.ReadAllText(user.Folder["out.csv"]));
        (await user.Run($"extend {found.Output.TrimEnd().Split(' ')[^1]} --samples 1e6")).Exits(2, "cannot be extended");
    }

    [Fact]
    public async Task A_maximum_likelihood_comes_with_its_standard_error()
    {
        user.Folder.Write("mean.ulam", "input m\nobserve [1, 2, 4, 5] ~ normal(m, 1)");

        var found = (await user.Run("optimize mean.ulam --over m=-9..9 --likelihood --csv out.csv")).Exits(0);

        Assert.Matches(@"std error\nm +3 +0\.50?\n", found.Output);
        Assert.StartsWith("best_m,se_m\n", File.ReadAllText(user.Folder["out.csv"]));
        Assert.Contains("\"best_se\"", (await user.Run($"result {found.Output.TrimEnd().Split(' ')[^1]} --json")).Exits(0).Output);
    }

    [Fact]
    public async Task An_example_is_listed_printed_and_run()
    {
        Assert.Matches("abc +Statistics +approximate Bayesian", (await user.Run("examples")).Exits(0).Output);
        user.Folder.Write("abc.ulam", (await user.Run("examples abc")).Exits(0).Output);

        var json = (await user.Succeed("infer abc.ulam --samples 1e5 --keep 1%")).Json;

        Assert.Equal(("abc", 1000), ((string?)json["sampler"], (int)json["accepted"]!));
    }

    [Theory]
    [InlineData("examples asian", "asian-control-variate, asian-option")]
    [InlineData("optimize model.ulam --over vol=0..1", "give one of --maximize")]
    [InlineData("optimize model.ulam --over vol=0...5 --maximize price", "NAME=LOW..HIGH")]
    [InlineData("optimize model.ulam --over vol=1..inf --maximize price", "one finite number to another")]
    [InlineData("bootstrap model.ulam --studentize price", "OUTPUT=SE_OUTPUT")]
    [InlineData("infer model.ulam --init {\"mu\":1}", "the name of a file")]
    [InlineData("infer model.ulam --keep 1", "as 1% or 0.01")]
    [InlineData("infer model.ulam --keep 1% --tolerance 1", "not by both")]
    [InlineData("infer model.ulam --sampler nuts --adjust", "only with the sampler abc")]
    public async Task Wrong_options_are_refused(string arguments, string words) => (await user.Run(arguments)).Exits(2, words);
}
