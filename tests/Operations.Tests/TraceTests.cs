using Ulam.Grains.Telemetry;

namespace Ulam.Operations.Tests;

public sealed class TraceTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task One_trace_follows_a_job_from_the_command_to_its_leases_and_logs_and_metrics_arrive()
    {
        await using var collector = new Collector();
        await collector.Start();
        await using var cluster = await Clusters.Start(0);
        await cluster.AddSilo(collector.Variables);

        var job = await user.Succeed($"run model.ulam {cluster.Flag()}", collector.Variables);

        await Eventually.Holds(() => collector.Spans.Any(span => span.Name == "job"));
        await Eventually.Holds(() => collector.LogLines.Any(line => line.Contains($"Job {job.Id} ended", StringComparison.Ordinal)));
        await Eventually.Holds(() => collector.MetricNames.Contains("ulam.samples"));
        AssertOneTrace(collector.Spans, parent: "", "ulam-silo");
    }

    [Fact]
    public async Task An_embedded_job_joins_the_trace_of_its_caller_and_sends_it_before_the_command_ends()
    {
        const string Trace = "0af7651916cd43dd8448eb211c80319c", Caller = "b7ad6b7169203331";
        await using var collector = new Collector();
        await collector.Start();

        await user.Succeed("run model.ulam", [.. collector.Variables, ("TRACEPARENT", $"00-{Trace}-{Caller}-01")]);

        AssertOneTrace(collector.Spans, Caller, "ulam");
        Assert.Equal(Trace, collector.Spans[0].Trace);
        Assert.Contains("ulam.samples", collector.MetricNames);
    }

    [Fact]
    public async Task A_collector_that_is_away_changes_nothing_and_one_that_is_no_URL_is_refused()
    {
        const string Variable = "OTEL_EXPORTER_OTLP_ENDPOINT";

        var away = await user.Succeed("run model.ulam --samples 1000", (Variable, $"http://127.0.0.1:{Ports.Free()}"));

        Assert.Equal(await user.BitsOf(1000), away.Bits());
        (await user.Run("run model.ulam", (Variable, "no address"))).Exits(2, $"{Variable} must be a URL");
    }

    [Fact]
    public void A_million_leases_give_78_spans() => Assert.Equal(78, Enumerable.Range(1, 1 << 20).Count(n => JobTrace.Includes(n)));

    private static void AssertOneTrace(Span[] spans, string parent, string siloService)
    {
        var (command, job) = (Assert.Single(spans, span => span.Name == "ulam run"), Assert.Single(spans, span => span.Name == "job"));
        var leases = spans.Except([command, job]).ToArray();
        Assert.Equal(("ulam", parent), (command.Service, command.Parent));
        Assert.Equal((siloService, command.Trace, command.Id), (job.Service, job.Trace, job.Parent));
        Assert.NotEmpty(leases);
        Assert.All(leases, lease => Assert.Equal(("lease", command.Trace, job.Id), (lease.Name, lease.Trace, lease.Parent)));
    }
}
