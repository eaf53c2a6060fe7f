using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ulam.Client.Arguments;
using Ulam.Formats.Results;
using Ulam.Grains.Kinds;
using Ulam.Grains.Requests;

namespace Ulam.Client.Tests;

/// <summary>
/// Runs each "# Run:" line of each example, on this thread, and holds the result to the "# Answer" line below it. An answer may carry
/// no warning but the one that a "# Warns:" line names.
/// </summary>
public sealed partial class ExampleTests
{
    private const double StandardErrors = 4;

    public static TheoryData<string> Names => [.. Examples.All.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_example_gives_its_known_answer(string name)
    {
        var text = Examples.All.Find(name)!;
        using var folder = new TempFolder();
        folder.Write($"{name}.ulam", text);

        Assert.Matches(@"\A# (Finance|Insurance|Operations|Statistics): .+\n(# .*\n)?# .*\?", text);
        Assert.NotEmpty(RunAndAnswer().Matches(text));
        foreach (Match run in RunAndAnswer().Matches(text))
        {
            var result = Run([.. run.Groups["command"].Value.Split(' ').Select(word => word == $"{name}.ulam" ? folder[word] : word)]);
            var claims = Claim().Matches(run.Groups["answer"].Value);
            Assert.NotEmpty(claims);
            var warned = result["warnings"]!.AsArray().Where(warning => run.Groups["answer"].Value.Contains($"{warning!["output"]}"));
            Assert.Equal(run.Groups["warning"].Value, string.Join(' ', warned.Select(warning => (string?)warning!["code"])));
            foreach (var (index, claim) in claims.Index())
            {
                AssertHolds(claim, result["sweep"]?[index] ?? result);
            }
        }
    }

    /// <summary>Without a tolerance of its own, a mean must lie within its sampling error of what rounds to the value.</summary>
    private static void AssertHolds(Match claim, JsonNode result)
    {
        double Number(string group) => double.Parse(claim.Groups[group].Value, CultureInfo.InvariantCulture);
        var (name, field) = (claim.Groups["name"].Value, claim.Groups["field"].Value);
        var output = name == "best" ? result["best"]! : result["outputs"]![name]!;
        var seen = field switch
        {
            "" => output["mean"],
            "lower" or "upper" => output["interval"]![field == "lower" ? 0 : 1],
            "quantile" or "tail_mean" => output["quantiles"]![0]![field == "quantile" ? "value" : field],
            _ => output[field],
        };
        var lastPlace = Math.Pow(10, (claim.Groups["power"].Success ? Number("power") : 0) - claim.Groups["decimals"].Length);
        var tolerance = claim.Groups["tolerance"].Success
            ? Number("tolerance")
            : (StandardErrors * (double)output["se"]!) + (lastPlace / 2);
        Assert.True(Math.Abs((double)seen! - Number("value")) <= tolerance, $"Wanted {claim.Value} within {tolerance}, but got {seen}.");
    }

    private static JsonNode Run(string[] arguments)
    {
        var method = new JobCompiler().Compile(Requests.Of(arguments), TestContext.Current.CancellationToken);
        var plan = method.Start();
        using var worker = method.CreateWorker();
        while (plan.NextUnit(1 << 20) is { } unit)
        {
            plan.Accept(unit, worker.Compute(unit, TestContext.Current.CancellationToken));
        }

        Assert.IsType<Engine.Jobs.JobEnd.Completed>(plan.End);
        return JsonNode.Parse(ResultJson.Of(new JobResult { Id = "", Kind = arguments[0] }.With(plan.Summarize())))!;
    }

    [GeneratedRegex(@"(?m)^# Run: ulam (?<command>.+)\n# Answer[^:]*: (?<answer>.+)$(\n# Warns: (?<warning>[\w-]+))?")]
    private static partial Regex RunAndAnswer();

    [GeneratedRegex(
        @"(?<name>\w+(\[[\d,]+\])?)(\.(?<field>\w+))? = (?<value>\d+(\.(?<decimals>\d+))?(e(?<power>-?\d+))?)( ± (?<tolerance>[\d.e]+))?")]
    private static partial Regex Claim();
}
