using System.Text.Json.Nodes;

namespace Ulam.Client.Tests.EndToEnd;

public sealed class RunTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task The_json_has_the_promised_fields_and_the_right_answer()
    {
        user.Folder.Write("sum.ulam", "input top\ninput weights\nu ~ uniform(0, top)\noutput y = u * sum(weights)");

        var json = (await user.Succeed(
            "run sum.ulam --samples 1_000_001 --seed 7 --set top=2^3 --set weights=[1,0.5] --confidence 99%")).Json;

        var y = json["outputs"]!["y"]!;
        Assert.Equal(
            ["format", "job", "kind", "state", "seed", "generator", "confidence", "samples", "stop", "timing", "warnings", "outputs"],
            Keys(json));
        Assert.Equal(
            ["count", "mean", "se", "interval", "variance", "sd", "skewness", "kurtosis", "min", "max", "variance_ratio"], Keys(y));
        Assert.Equal(("run", "completed", "samples"), ((string?)json["kind"], (string?)json["state"], (string?)json["stop"]));
        Assert.Equal((7, 1_000_001), ((int)json["seed"]!, (int)y["count"]!));
        Assert.Equal(6, (double)y["mean"]!, tolerance: 4.5 * (double)y["se"]!);
        Assert.Equal(2.5758, ((double)y["interval"]![1]! - (double)y["mean"]!) / (double)y["se"]!, tolerance: 0.001);

        static IEnumerable<string> Keys(JsonNode node) => node.AsObject().Select(field => field.Key);
    }

    [Fact]
    public async Task Piped_output_is_plain_text_with_warnings_on_standard_error()
    {
        user.Folder.Write("rare.ulam", "z ~ normal(0, 1)\noutput hit = z > 6\noutput v = [1.5, 2]");

        var run = (await user.Run("run rare.ulam --samples 1e4")).Exits(0, "warning (few-events)", "hit");

        Assert.Matches(@"^output +mean +std error +95% interval +variance\nhit +0 .*\nv\[1\] +1.5 +0 +\[1.5, 1.5\] +0\n", run.Output);
        Assert.Contains("10,000 samples in", run.Output);
        Assert.DoesNotContain('\e', run.Output + run.Error);
    }

    [Fact]
    public async Task The_saved_samples_are_those_behind_the_result()
    {
        var outputs = (await user.Succeed("run model.ulam --samples 3000 --seed 5 --save-draws all.csv")).Json["outputs"]!;

        var rows = File.ReadLines(user.Folder["all.csv"]).Select(line => line.Split(',')).ToArray();
        Assert.Equal([".sample", "price", "fell", "depth"], rows[0]);
        Assert.Equal("2999", rows[^1][0]);
        Assert.All([1, 2, 3], column =>
        {
            var output = outputs[rows[0][column]]!;
            var values = rows.Skip(1).Where(row => row[column] != "NA").Select(row => (double)JsonNode.Parse(row[column])!).ToArray();
            Assert.Equal(((int)output["count"]!, (double)output["max"]!), (values.Length, values.Max()));
            Assert.Equal((double)output["mean"]!, values.Average(), tolerance: 1e-11);
        });
    }

    [Fact]
    public async Task A_fault_gives_the_command_that_replays_it()
    {
        user.Folder.Write("bad.ulam", "input a\ninput b\ninput c\nz ~ normal(a + b, c)\nn ~ poisson(z)\noutput n");

        var run = (await user.Run("run bad.ulam --sweep a=100,2.5 --sweep b=0,-1 --set c=1 --seed 9 --samples 1e4")).Exits(1);

        var replay = (await user.Run(run.Error.Split("That is: ulam ")[1].Trim())).Exits(1);
        Assert.StartsWith(replay.Error.Split('\n')[0], run.Error);
    }

    [Fact]
    public async Task A_precision_stops_at_the_same_sample_on_any_number_of_threads()
    {
        var one = await user.Succeed("run model.ulam --precision 1% --threads 1");
        var three = await user.Succeed("run model.ulam --precision 1% --threads 3");

        Assert.Equal("precision", (string?)one.Json["stop"]);
        Assert.Equal(one.Bits(), three.Bits());
    }

    [Fact]
    public async Task A_job_stopped_by_time_equals_a_run_of_the_samples_it_reports()
    {
        // On a loaded machine the time can pass before the first samples are in.
        var timed = await Eventually.Get(() => user.Succeed("run model.ulam --time 2s --threads 1"), outcome => outcome.Samples > 0);

        Assert.Equal("time", (string?)timed.Json["stop"]);
        Assert.Equal(await user.BitsOf(timed.Samples, "stop"), timed.Bits("stop"));
    }

    [Fact]
    public async Task Ctrl_C_prints_the_estimate_so_far()
    {
        var process = user.Start($"run model.ulam {Workspace.Endless} --threads 1 --json --save-draws all.csv");
        await user.AwaitProgress();

        // Twice, as 'timeout' sends it.
        process.Interrupt();
        process.Interrupt();

        var stopped = (await Outcome.Of(process)).Exits(130, "ulam resume", "For the samples so far: ulam result");
        Assert.Equal(("cancelled", "cancelled"), (stopped.State, (string?)stopped.Json["stop"]));
        Assert.Equal(await user.BitsOf(stopped.Samples, "state", "stop"), stopped.Bits("state", "stop"));
    }

    [Fact]
    public async Task A_fault_names_a_sample_that_replay_shows()
    {
        user.Folder.Write("root.ulam", "z ~ normal(4, 1)\noutput root = sqrt(z)");

        var failed = (await user.Run("run root.ulam --json")).Exits(1, "root.ulam:2:", "sample");
        var sample = System.Text.RegularExpressions.Regex.Match(failed.Error, @"--sample (\d+)|sample (\d+)").Value.Split(' ')[1];
        var replayed = (await user.Run($"replay root.ulam --sample {sample} --json")).Exits(1, "root.ulam:2:");

        Assert.Equal("failed", failed.State);
        Assert.True((double)replayed.Json["variables"]!["z"]! < 0);
    }

    [Fact]
    public async Task Replay_gives_the_very_value_that_the_run_had()
    {
        user.Folder.Write("walk.ulam", "z[1..2, 1..2] ~ normal(0, 1)\noutput y = sum(z[1])");

        var run = await user.Succeed("run walk.ulam --samples 1 --seed 9");
        var replayed = (await user.Run("replay walk.ulam --sample 0 --seed 9")).Exits(0);

        Assert.Matches(@"(?m)^z = \[\[\S+, \S+\], \[\S+, \S+\]\]$", replayed.Output);
        Assert.Contains($"y = {run.Json["outputs"]!["y"]!["mean"]}\n", replayed.Output);
    }

    [Fact]
    public async Task Check_lists_inputs_and_outputs_with_or_without_values()
    {
        user.Folder.Write("data.ulam", "input y\ninput n = len(y)\noutput doubled = 2 * y");

        var unbound = (await user.Run("check data.ulam")).Exits(0, "Shapes were not checked", "y");
        var bound = (await user.Run("check data.ulam --set y=[1,2,3]")).Exits(0);
        var json = (await user.Succeed("check data.ulam --set y=[1,2,3]")).Json;

        Assert.Equal("input  y (needs a value)\ninput  n\noutput doubled\n", unbound.Output);
        Assert.Equal("input  y = [1, 2, 3]\ninput  n = 3\noutput doubled (a vector of 3)\n", bound.Output);
        Assert.Equal("[3]", json["outputs"]!["doubled"]!["shape"]!.ToJsonString());
        (await user.Run("check data.ulam --set yy=1")).Exits(2, "yy");
    }
}
