using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using StackExchange.Redis;
using Ulam.Grains.Requests;
using Ulam.Silo.Clustering;

namespace Ulam.Grains.Tests.Harness;

/// <summary>A cluster on a real Redis, with its silos in this process so that each can be given its own method.</summary>
internal sealed class RedisSilos(RedisServer server, IConnectionMultiplexer redis) : IAsyncDisposable
{
    private readonly List<IHost> hosts = [];
    private readonly int firstGateway = Ports.Free();

    /// <summary>In the order of their start.</summary>
    public IReadOnlyList<IHost> Hosts => hosts;

    public static async Task<RedisSilos> Start()
    {
        Assert.SkipUnless(RedisServer.IsInstalled, RedisServer.Missing);
        var server = await RedisServer.Start();
        return new RedisSilos(server, await RedisConnection.Open(ConfigurationOptions.Parse(server.Address)));
    }

    public Task<IGrainFactory> AddSilo(IJobCompiler compiler, SiloSettings? settings = null, Action<IServiceCollection>? configure = null)
    {
        var options = new ClusterSiloOptions(ConfigurationOptions.Parse(server.Address), settings ?? new SiloSettings { Threads = 1 })
        {
            SiloPort = Ports.Free(),
            GatewayPort = hosts.Count == 0 ? firstGateway : Ports.Free(),
        };
        return Start(ClusterSilo.Build(options, redis, services =>
        {
            services.AddSingleton(compiler).AddLogging(log => log.ClearProviders());
            configure?.Invoke(services);
        }));
    }

    /// <summary>An outside client, set up as the manual shows.</summary>
    public Task<IGrainFactory> Connect()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleansClient(client => client
            .UseStaticClustering(new IPEndPoint(IPAddress.Loopback, firstGateway))
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "ulam"));
        return Start(builder.Build());
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in Enumerable.Reverse(hosts))
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            await host.StopAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            host.Dispose();
        }

        await redis.DisposeAsync();
        server.Dispose();
    }

    private async Task<IGrainFactory> Start(IHost host)
    {
        hosts.Add(host);
        await host.StartAsync();
        return host.Services.GetRequiredService<IGrainFactory>();
    }
}
