using PuppeteerSharp;

namespace Ulam.Operations.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Walk = """
        input steps = 2
        input vol = 0.3
        s = 1
        dw ~ brownian(steps, 1)
        for k in 1..steps {
          s += vol * s * dw[k]
        }
        output call = max(s - 1, 0)
        """;

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_report_shows_the_job_keeps_markup_as_text_and_gives_a_command_that_repeats_it()
    {
        const string Name = "<img src=x onerror=alert(1)> it's.ulam";
        const string Text = "# </pre><script>console.error('ran')</script> &lt;\n" + Workspace.Model + "\noutput never = s < 0";
        await using var browser = await Chromium.Start();
        user.Folder.Write(Name, Text);
        string[] arguments = ["run", Name, "--set", "vol=1 / 4", "--time", "1s", "--json", "--report", "report.html"];

        var job = (await Outcome.Of(user.StartProgram(ProcessCluster.Ulam, arguments))).Exits(0);

        var page = await Open(browser, "report.html");
        var command = (await page.Texts("#command")).Single();
        Assert.Equal(Text[2..Text.IndexOf('\n')], (await page.Texts("h1")).Single());
        Assert.Contains(Text, await page.Texts("pre"));
        Assert.Empty(await page.Texts("script, h1 *, pre *"));
        Assert.Contains(await page.Texts(".warning"), warning => warning.StartsWith("few-events", StringComparison.Ordinal));
        Assert.Superset(new HashSet<string> { "price", "depth", "vol", "0.25" }, (await page.Texts("td")).ToHashSet());
        Assert.Equal(["Distribution", "Convergence"], (await page.Plots())[..2].AsEnumerable());
        Assert.Empty(browser.Complaints);

        var repeat = user.StartProgram("sh", ["-c", $"\"$0\" {command["ulam ".Length..]} --json", ProcessCluster.Ulam]);
        Assert.Equal(job.Bits("stop"), (await Outcome.Of(repeat)).Exits(0).Bits("stop"));
    }

    [Fact]
    public async Task Chains_sweeps_levels_resamples_and_searches_get_their_plots()
    {
        await using var browser = await Chromium.Start();
        user.Folder.Write("walk.ulam", Walk);
        user.Folder.Write("coin.ulam", "p ~ beta(1, 1)\nobserve 7 ~ binomial(10, p)\noutput chance = p\noutput one = 1");
        user.Folder.Write("data.ulam", "input x = [1, 2, 4, 9]\ninput a = 0\noutput m = mean(x)\noutput miss = (a - 1)^2");
        (string Command, string[] Plots)[] jobs =
        [
            ("infer coin.ulam", ["Posterior", "Trace", "Ranks", "Autocorrelation", "CUSUM"]),
            ("run walk.ulam --samples 1e4 --sweep vol=0.1..0.5:5 --sweep steps=1,2", ["call"]),
            ("run walk.ulam --multilevel steps --precision 0.002", ["Size", "Variance", "Samples"]),
            ("bootstrap data.ulam", ["Resamples"]),
            ("optimize data.ulam --over a=0..3 --minimize miss", ["Objective", "Best"]),
        ];

        await Task.WhenAll(jobs.Select((job, i) => user.Succeed($"{job.Command} --report {i}.html")));

        foreach (var (i, job) in jobs.Index())
        {
            var plots = await (await Open(browser, $"{i}.html")).Plots();
            Assert.Equal(job.Plots, plots.Take(job.Plots.Length));
        }

        Assert.Empty(browser.Complaints);
    }

    [Theory]
    [InlineData("bootstrap", "input x = [1, 2, 4, 9]\noutput m = mean(x)", "--samples 500", "95% BCa interval")]
    [InlineData("optimize", "input a = 0\noutput y = (a - 1)^2", "--over a=0..3 --minimize y --steps 100", "100 steps of annealing")]
    [InlineData("infer", "x ~ normal(0, 1)\nscore -x^2\noutput y = x", "--sampler importance --samples 1e4", "Convergence of the mean")]
    [InlineData("infer", "x ~ normal(0, 1)\nscore -x^2\noutput y = x", "--sampler tempering", "Communication barrier")]
    public async Task Every_other_kind_of_result_has_a_report(string command, string model, string options, string shown)
    {
        user.Folder.Write("other.ulam", model);

        await user.Succeed($"{command} other.ulam {options} --report report.html");

        var page = File.ReadAllText(user.Folder["report.html"]);
        Assert.All([shown, $"ulam {command} other.ulam {options} --seed 1"], text => Assert.Contains(text, page));
    }

    [Fact]
    public async Task A_report_changes_no_result_and_can_be_had_later_for_the_extended_job()
    {
        var job = await user.Succeed("run model.ulam --samples 1000 --seed 5 --report first.html");
        await user.Succeed($"extend {job.Id} --samples 3000");

        await user.Succeed($"result {job.Id} --report later.html");

        Assert.Equal((await user.Succeed("run model.ulam --samples 1000 --seed 5")).Bits(), job.Bits());
        Assert.Contains(">ulam run model.ulam --samples 1000 --seed 5<", File.ReadAllText(user.Folder["first.html"]));
        Assert.Contains(">ulam run model.ulam --seed 5 --samples 3000<", File.ReadAllText(user.Folder["later.html"]));
        (await user.Run("run model.ulam --report model.ulam")).Exits(2, "would overwrite it");
        (await user.Run("run model.ulam --report x.html --detach")).Exits(2, "ulam result ID --report x.html");
    }

    private Task<IPage> Open(Chromium browser, string file) => browser.Open(new Uri(user.Folder[file]).AbsoluteUri);
}
