using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Ulam.Grains.Hosting;
using Ulam.Grains.Telemetry;

namespace Ulam.Silo.Telemetry;

/// <summary>Sends this process's telemetry where the OTEL_ variables say, and keeps its metrics for Prometheus.</summary>
internal sealed class Exporters : IDisposable
{
    // A collector that is away must not hold a command up for long.
    private const int FlushMilliseconds = 2_000;

    private readonly string service;
    private readonly string instance;
    private readonly TracerProvider? traces;
    private readonly MeterProvider? metrics;

    private Exporters(string service, string instance, bool isScraped)
    {
        (this.service, this.instance) = (service, instance);
        if (OtelVariables.Traces)
        {
            traces = Sdk.CreateTracerProviderBuilder()
                .SetResourceBuilder(Resource()).AddSource(JobTrace.SourceName).AddOtlpExporter().Build();
        }

        if (OtelVariables.Metrics || isScraped)
        {
            // Orleans labels messages with the silo at the other end, and those come and go without bound.
            var builder = Sdk.CreateMeterProviderBuilder()
                .SetResourceBuilder(Resource())
                .AddMeter(SiloMetrics.MeterName, "Microsoft.Orleans", "System.Runtime")
                .AddView(instrument => instrument.Meter.Name == "Microsoft.Orleans"
                    ? new MetricStreamConfiguration { ExcludedTagKeys = ["silo", "Destination", "Source"] }
                    : null);
            builder = OtelVariables.Metrics ? builder.AddOtlpExporter() : builder;
            metrics = (isScraped ? builder.AddPrometheusExporter(options => options.ScopeInfoEnabled = false) : builder).Build();
        }
    }

    /// <summary>Null when no signal is asked for, which then costs nothing.</summary>
    public static Exporters? ForCommand() =>
        OtelVariables.Traces || OtelVariables.Metrics ? new("ulam", Environment.MachineName, isScraped: false) : null;

    public static Exporters? ForSilo(string name, bool isScraped) => OtelVariables.IsDisabled ? null : new("ulam-silo", name, isScraped);

    public void SendLogs(IHostApplicationBuilder host)
    {
        if (OtelVariables.Logs)
        {
            // This exporter reads the variables through its host, whose configuration is otherwise empty.
            host.Configuration.AddInMemoryCollection(OtelVariables.All);
            host.Logging.AddOpenTelemetry(logs =>
            {
                logs.IncludeFormattedMessage = true;
                logs.SetResourceBuilder(Resource()).AddOtlpExporter();
            });
        }
    }

    public void ServeMetrics(IApplicationBuilder application) =>
        application.UseOpenTelemetryPrometheusScrapingEndpoint(metrics, null, "/metrics", null, null);

    public void Dispose() => Parallel.Invoke(() => traces?.Shutdown(FlushMilliseconds), () => metrics?.Shutdown(FlushMilliseconds));

    // The variables come last, so that they prevail.
    private ResourceBuilder Resource() => ResourceBuilder.CreateEmpty()
        .AddService(service, serviceVersion: typeof(Exporters).Assembly.GetName().Version?.ToString(3), serviceInstanceId: instance)
        .AddTelemetrySdk()
        .AddEnvironmentVariableDetector();
}
