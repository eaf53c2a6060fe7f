using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Ulam.Operations.Tests;

public sealed partial class MetricsTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Promtool_accepts_the_rules_and_their_tests_pass()
    {
        var rules = File.ReadAllText(Tools.InRepository("deploy/prometheus/rules.yaml"));
        var tests = File.ReadAllText(Tools.InRepository("deploy/prometheus/rules.test.yaml"));

        await Tools.Run("promtool", ["check", "rules", "deploy/prometheus/rules.yaml"]);
        await Tools.Run("promtool", ["test", "rules", "deploy/prometheus/rules.test.yaml"]);

        Assert.All(rules.Split("- alert: ")[1..], rule => Assert.Contains($"alertname: {rule.Split('\n')[0]}\n", tests));
    }

    [Fact]
    public async Task Prometheus_sees_a_job_and_a_lost_silo_and_answers_every_query_of_the_dashboard()
    {
        Tools.Find("prometheus");
        await using var cluster = await Clusters.Start(2);
        using var prometheus = new Prometheus(cluster.Silos);
        var first = await user.Succeed($"run model.ulam --samples 1000001 {cluster.Flag()}");
        await prometheus.Await("sum(ulam_samples_total)", values => values is [1_000_001]);
        await prometheus.Await("ulam_silos", values => values is [2, 2]);

        // A rate needs work between two scrapes.
        var second = await user.Succeed($"run model.ulam --time 2500ms {cluster.Flag()}");

        await prometheus.Await("sum(ulam_samples_total)", values => values.Single() >= first.Samples + second.Samples);
        await prometheus.Await("ulam_jobs{state='completed'}", values => values is [2]);
        user.Folder.Write("funnel.ulam", "v ~ normal(0, 3)\nx ~ normal(0, exp(v))\nobserve 0 ~ normal(x, 1)\noutput y = v");
        var divergences = (double)(await user.Succeed($"infer funnel.ulam --sampler nuts {cluster.Flag()}")).Json["divergences"]!;
        await prometheus.Await("sum(ulam_draws_total)", values => values is [8000]);
        await prometheus.Await("sum(ulam_divergences_total)", values => values is [> 0 and var seen] && seen == divergences);
        foreach (var query in DashboardQueries().Concat(MetricsOfRules()))
        {
            await prometheus.Await(query, values => values.Length > 0 && values.All(double.IsFinite));
        }

        using var http = Tools.Http(cluster.Silos[0].HttpPort);
        var exposed = await http.Text("/metrics");
        Assert.All([first.Id, "model.ulam", cluster.Silos[1].Address], unbounded => Assert.DoesNotContain(unbounded, exposed));
        await prometheus.Await("ulam_silo_losses_total", values => values is [0, 0]);

        cluster.Silos[1].Process.Kill();
        await prometheus.Await("ulam_silo_losses_total", values => values is [1]);
    }

    private static IEnumerable<string> DashboardQueries() =>
        from panel in JsonNode.Parse(File.ReadAllText(Tools.InRepository("deploy/grafana/ulam.json")))!["panels"]!.AsArray()
        from target in panel!["targets"]!.AsArray()
        select ((string)target!["expr"]!).Replace("$job", "ulam").Replace("$__rate_interval", "5m");

    private static IEnumerable<string> MetricsOfRules() =>
        MetricName().Matches(File.ReadAllText(Tools.InRepository("deploy/prometheus/rules.yaml"))).Select(match => match.Value);

    [GeneratedRegex(@"ulam_\w+")]
    private static partial Regex MetricName();
}
