using System.Text.Json.Nodes;

namespace Ulam.Client.Tests.Harness;

/// <summary>How a command ended. No command may show a stack trace.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public string Id => (string)Json["job"]!;

    public string State => (string)Json["state"]!;

    public long Samples => (long)Json["samples"]!;

    public static async Task<Outcome> Of(ChildProcess process)
    {
        var outcome = new Outcome(await process.Exit(), process.Output, process.Error);
        Assert.DoesNotMatch(@"(?m)^\s+at \S+\(|may be a bug", outcome.Error);
        return outcome;
    }

    /// <summary>The JSON without the fields in which two runs of one job may differ, nor these.</summary>
    public string Bits(params string[] ignored)
    {
        var json = Json.AsObject();
        Array.ForEach(["job", "timing", .. ignored], field => Assert.True(json.Remove(field), field));
        return json.ToJsonString();
    }

    public Outcome Exits(int expected, params string[] says)
    {
        Assert.True(ExitCode == expected, $"Exit {ExitCode} instead of {expected}:\n{Output}\n{Error}");
        Assert.All(says, text => Assert.Contains(text, Error));
        return this;
    }
}
