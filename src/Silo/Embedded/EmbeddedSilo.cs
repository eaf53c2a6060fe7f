using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;
using Ulam.Grains;
using Ulam.Grains.Hosting;
using Ulam.Grains.Jobs;
using Ulam.Silo.Logging;
using Ulam.Silo.Telemetry;

namespace Ulam.Silo.Embedded;

/// <summary>A cluster of one, inside a command. It opens no port, and shares only its store with other commands.</summary>
internal static class EmbeddedSilo
{
    public static async Task<IHost> Start(UlamHome home, SiloSettings settings, Action<IServiceCollection>? configure = null)
    {
        // Loading SQLite and building the silo each take a while, and neither needs the other.
        var database = Task.Run(() => SqliteDatabase.Open(home));
        database.ContinueWith(_ => WarmUp.CompileGrains(), TaskScheduler.Default).Ignore();
        var builder = QuietHost.CreateBuilder();
        builder.UseOrleans(silo =>
        {
            silo.UseLocalhostClustering(gatewayPort: 0).AddUlamGrains(settings);

            // Nothing is lost on the way to a grain in this process, but its disk may be slow.
            silo.Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromMinutes(2));
        });
        var services = builder.Services;
        services.AddSingleton<IJobClaims>(new FileClaims(home));
        services.AddSingleton(_ => database.GetAwaiter().GetResult());
        services.AddSingleton<IGrainStorage, SqliteGrainStorage>();
        ListenNowhere(services);
        if (OtelVariables.Metrics)
        {
            services.AddHostedService<SiloMetrics>();
        }

        configure?.Invoke(services);

        var host = builder.Build();
        try
        {
            await Task.WhenAll(host.StartAsync(), database);

            // The host disposes of what it has resolved.
            host.Services.GetRequiredService<SqliteDatabase>();
            return host;
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    // A port would let other users of this machine call the silo. Orleans keeps the listeners' keys internal, so they are looked up.
    private static void ListenNowhere(IServiceCollection services)
    {
        foreach (var listener in services.Where(service => service.ServiceType == typeof(IConnectionListenerFactory)).ToArray())
        {
            services.AddKeyedSingleton<IConnectionListenerFactory, DeafListener>(listener.ServiceKey);
        }
    }

    private sealed class DeafListener : IConnectionListenerFactory, IConnectionListener
    {
        private readonly TaskCompletionSource<ConnectionContext?> unbound = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, 0);

        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken) => new(this);

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken) => new(unbound.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            unbound.TrySetResult(null);
            return ValueTask.CompletedTask;
        }
    }
}
