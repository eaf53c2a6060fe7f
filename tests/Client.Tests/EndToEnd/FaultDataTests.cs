using System.Text.Json.Nodes;

namespace Ulam.Client.Tests.EndToEnd;

/// <summary>The facts of a failure or a warning reach the JSON, so that no program need read its message.</summary>
public sealed class FaultDataTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_failure_has_its_code_place_sample_and_inputs_and_they_replay_it()
    {
        user.Folder.Write("log.ulam", "input a = 1\nx ~ normal(a, 1)\noutput y = log(x)");

        var failed = (await user.Run("run log.ulam --sweep a=50,2.5 --json")).Exits(1);
        var failure = failed.Json["failure"]!;
        var sample = (long)failure["sample"]!["number"]!;

        Assert.Equal(("not-finite", 3, 2.5), ((string)failure["code"]!, (int)failure["place"]!["line"]!, (double)failure["inputs"]!["a"]!));
        Assert.Contains($"{failure["cause"]} (sample {sample}) (at a = 2.5)", (string)failed.Json["error"]!);
        Assert.Contains($"That is: ulam replay log.ulam --set a=2.5 --sample {sample}", failed.Error);
        (await user.Run($"replay log.ulam --set a=2.5 --sample {sample}")).Exits(1, (string)failure["cause"]!);
        Assert.True(JsonNode.DeepEquals(failure, (await user.Succeed($"status {failed.Id}")).Json["failure"]));
    }

    [Fact]
    public async Task A_warning_names_the_options_of_its_remedy()
    {
        user.Folder.Write("mean.ulam", "m ~ normal(0, 1)\nobserve 1 ~ normal(m, 1)\noutput m");

        var warnings = (await user.Succeed("infer mean.ulam --draws 30")).Json["warnings"]!.AsArray();
        var warning = warnings.Single(each => (string)each!["code"]! == "low-ess")!;

        Assert.Equal((string)warning["message"]!, $"{warning["cause"]}. {warning["remedy"]}");
        Assert.Equal(["draws:", "ess:800"], warning["remedy_options"]!.AsArray().Select(option => $"{option!["name"]}:{option["value"]}"));
    }
}
