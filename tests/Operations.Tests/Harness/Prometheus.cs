using System.Globalization;
using System.Text.Json.Nodes;

namespace Ulam.Operations.Tests.Harness;

/// <summary>A real Prometheus that scrapes some silos every second, as the job "ulam".</summary>
internal sealed class Prometheus : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ChildProcess process;
    private readonly HttpClient http;

    public Prometheus(IEnumerable<SiloProcess> silos)
    {
        var port = Ports.Free();
        folder.Write("prometheus.yml", $"""
            scrape_configs:
              - job_name: ulam
                scrape_interval: 1s
                static_configs:
                  - targets: [{string.Join(", ", silos.Select(silo => $"'127.0.0.1:{silo.HttpPort}'"))}]
            """);
        string[] arguments = ["--config.file=prometheus.yml", "--storage.tsdb.path=data", $"--web.listen-address=127.0.0.1:{port}"];
        process = new ChildProcess(Tools.Find("prometheus"), arguments, folder.Root);
        http = Tools.Http(port);
    }

    /// <summary>The values of the query's series, once they are as wanted.</summary>
    public async Task<double[]> Await(string query, Func<double[], bool> isReached)
    {
        await process.Says("Server is ready to receive web requests");
        return (await Eventually.Get(() => Ask(query), answer => isReached(answer.Values))).Values;
    }

    public void Dispose()
    {
        http.Dispose();
        process.Dispose();
        folder.Dispose();
    }

    private async Task<Answer> Ask(string query)
    {
        var series = JsonNode.Parse(await http.Text($"/api/v1/query?query={Uri.EscapeDataString(query)}"))!["data"]!["result"]!.AsArray();
        return new(query, [.. series.Select(one => double.Parse((string)one!["value"]![1]!, CultureInfo.InvariantCulture))]);
    }

    private sealed record Answer(string Query, double[] Values)
    {
        public override string ToString() => $"{Query} = [{string.Join(", ", Values)}]";
    }
}
