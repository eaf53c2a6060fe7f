using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Dashboard;
using StackExchange.Redis;
using Ulam.Grains.Hosting;
using Ulam.Grains.Jobs;
using Ulam.Silo.Http;
using Ulam.Silo.Logging;
using Ulam.Silo.Telemetry;

namespace Ulam.Silo.Clustering;

/// <summary>A silo whose membership, state and reminders are in Redis.</summary>
internal static class ClusterSilo
{
    /// <summary>The cluster's and the service's id, which prefix its Redis keys.</summary>
    public const string Name = "ulam";

    private static readonly TimeSpan RevivalPeriod = TimeSpan.FromSeconds(2);

    public static IHost Build(
        ClusterSiloOptions options,
        IConnectionMultiplexer redis,
        Action<IServiceCollection>? configure = null,
        Exporters? exporters = null)
    {
        if (options.HttpPort == 0)
        {
            var plain = Host.CreateEmptyApplicationBuilder(null);
            Configure(plain, options, redis, configure);
            exporters?.SendLogs(plain);
            return plain.Build();
        }

        var web = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        web.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(options.ListenAddress, options.HttpPort));
        web.Services.AddRoutingCore();
        Configure(web, options, redis, configure);
        exporters?.SendLogs(web);
        var application = web.Build();
        var guard = new PageGuard(options.HttpToken, isOpen: IPAddress.IsLoopback(options.Address) && options.Tls is null);
        HttpSite.Map(application, guard, redis, exporters);
        return application;
    }

    private static void Configure(
        IHostApplicationBuilder builder, ClusterSiloOptions options, IConnectionMultiplexer redis, Action<IServiceCollection>? configure)
    {
        builder.Logging.AddStandardError(LogLevel.Information);
        builder.Services.AddOrleans(silo =>
        {
            silo.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = Name);
            silo.AddUlamGrains(options.Settings with { RevivalPeriod = RevivalPeriod });
            UseRedis(silo, options.Redis, redis);
            UseEndpoints(silo, options);
            DetectFailuresQuickly(silo);
            options.Tls?.Secure(silo);
            silo.Configure<SiloOptions>(self => self.SiloName = options.Name ?? options.ToString());

            // Every silo needs it, as its grains are placed on any. Its view of the log would hold a connection open through a drain.
            silo.AddDashboard(dashboard => dashboard.HideTrace = true);
        });
        builder.Services.AddHostedService<SiloMetrics>();
        builder.Services.IgnoreSignals();
        builder.Services.AddSingleton<IJobClaims, ClusterClaims>();
        builder.Services.AddSingleton<SiloDeath>();
        builder.Services.AddSingleton<IFatalErrorHandler>(services => services.GetRequiredService<SiloDeath>());
        configure?.Invoke(builder.Services);
    }

    private static void UseRedis(ISiloBuilder silo, ConfigurationOptions address, IConnectionMultiplexer redis)
    {
        // Orleans validates and logs the options, but connects through the shared multiplexer, so it need not see the secrets.
        var shown = new ConfigurationOptions { EndPoints = address.EndPoints };
        var shared = Task.FromResult((Multiplexer: redis, IsShared: true));
        silo.UseRedisClustering(table => (table.ConfigurationOptions, table.CreateMultiplexer) = (shown, _ => shared));
        silo.UseRedisReminderService(table => (table.ConfigurationOptions, table.CreateMultiplexer) = (shown, _ => shared));
        silo.AddRedisGrainStorageAsDefault(store =>
            (store.ConfigurationOptions, store.CreateMultiplexer, store.DeleteStateOnClear) = (shown, _ => shared, true));
    }

    private static void UseEndpoints(ISiloBuilder silo, ClusterSiloOptions options) => silo.Configure<EndpointOptions>(endpoints =>
    {
        endpoints.AdvertisedIPAddress = options.Address;
        endpoints.SiloPort = options.SiloPort;
        endpoints.GatewayPort = options.GatewayPort;
        endpoints.SiloListeningEndpoint = new IPEndPoint(options.ListenAddress, options.SiloPort);
        endpoints.GatewayListeningEndpoint = new IPEndPoint(options.ListenAddress, options.GatewayPort);
    });

    // Orleans' defaults take minutes over some failures. A silo that is wrongly taken for dead only joins again, so haste is cheap.
    private static void DetectFailuresQuickly(ISiloBuilder silo)
    {
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            membership.ProbeTimeout = TimeSpan.FromSeconds(1);
            membership.MaxProbeTimeout = TimeSpan.FromSeconds(2);
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(3);
        });
        silo.Configure<ReminderOptions>(reminders =>
        {
            reminders.MinimumReminderPeriod = RevivalPeriod;
            reminders.RefreshReminderListPeriod = TimeSpan.FromSeconds(5);
        });
        silo.Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(10));
    }

    /// <summary>Orleans' directory gives a job one coordinator, and the catalogue's reminder brings a dead one back.</summary>
    private sealed class ClusterClaims : IJobClaims, IDisposable
    {
        public IDisposable TryClaim(string id) => this;

        public bool IsClaimed(string id) => true;

        public void Dispose()
        {
        }
    }
}
