using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Ulam.Operations.Tests.Harness;

internal sealed record Span(string Service, string Trace, string Id, string Parent, string Name);

/// <summary>Receives OTLP over HTTP. The field numbers are those of opentelemetry-proto.</summary>
internal sealed class Collector : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Path, byte[] Body)> received = new();
    private readonly int port = Ports.Free();
    private readonly WebApplication server;

    public Collector()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        server = builder.Build();
        server.Run(Receive);
    }

    public (string Name, string Value)[] Variables =>
    [
        ("OTEL_EXPORTER_OTLP_ENDPOINT", $"http://127.0.0.1:{port}"), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
        ("OTEL_BSP_SCHEDULE_DELAY", "100"), ("OTEL_BLRP_SCHEDULE_DELAY", "100"), ("OTEL_METRIC_EXPORT_INTERVAL", "1000"),
    ];

    public Span[] Spans =>
    [
        .. from resource in Resources("traces")
           let service = Fields(resource, 1, 1).Single(pair => Text(pair, 1) == "service.name")
           from span in Fields(resource, 2, 2)
           select new Span(Text(service, 2, 1), Hex(span, 1), Hex(span, 2), Hex(span, 4), Text(span, 5)),
    ];

    public string[] MetricNames =>
        [.. Resources("metrics").SelectMany(resource => Fields(resource, 2, 2)).Select(metric => Text(metric, 1))];

    public string[] LogLines => [.. Resources("logs").SelectMany(resource => Fields(resource, 2, 2)).Select(log => Text(log, 5, 1))];

    public Task Start() => server.StartAsync();

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private static string Text(byte[] message, params int[] path) => Encoding.UTF8.GetString(Fields(message, path).Single());

    private static string Hex(byte[] message, int field) => Convert.ToHexStringLower(Fields(message, field).SingleOrDefault() ?? []);

    private static List<byte[]> Fields(byte[] message, params int[] path)
    {
        var found = new List<byte[]>();
        using var input = new CodedInputStream(message);
        while (input.ReadTag() is not 0 and var tag)
        {
            if (WireFormat.GetTagFieldNumber(tag) != path[0])
            {
                input.SkipLastField();
                continue;
            }

            var field = input.ReadBytes().ToByteArray();
            found.AddRange(path.Length == 1 ? [field] : Fields(field, path[1..]));
        }

        return found;
    }

    private IEnumerable<byte[]> Resources(string signal) =>
        received.Where(request => request.Path == $"/v1/{signal}").SelectMany(request => Fields(request.Body, 1));

    private async Task Receive(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        received.Enqueue((context.Request.Path, body.ToArray()));
    }
}
