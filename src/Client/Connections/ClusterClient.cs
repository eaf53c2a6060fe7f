using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Ulam.Silo;
using Ulam.Silo.Clustering;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Connections;

/// <summary>One attempt at an Orleans client.</summary>
internal static class ClusterClient
{
    private static readonly TimeSpan AttemptLimit = TimeSpan.FromSeconds(5);

    /// <summary>A connected client, or else why there is none.</summary>
    public static async Task<(IHost? Client, string Obstacle)> TryConnect(ClusterAddress address, CancellationToken cancellation)
    {
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        attempt.CancelAfter(AttemptLimit);
        var obstacle = "no host has that name";
        IHost? client = null;
        try
        {
            if (await address.Resolve(attempt.Token) is not [_, ..] endpoints)
            {
                return (null, obstacle);
            }

            obstacle = "nothing listens there. Is 'ulam serve' running, with that --gateway-port?";
            if (!await AnyListens(endpoints, attempt.Token))
            {
                return (null, obstacle);
            }

            obstacle = address.Tls is null
                ? "the connection was refused or not answered. Is that a gateway port, and does the cluster want --certs?"
                : "the connection was refused or not answered. Is that a gateway port, and does the cluster use the same --certs?";
            client = Build(address, endpoints);
            await client.StartAsync(attempt.Token).WaitAsync(attempt.Token);
            return (client, "");
        }
        catch (Exception error) when (error is not CommandException && !cancellation.IsCancellationRequested)
        {
            Discard(client);
            return (null, obstacle);
        }
    }

    /// <summary>In the background, because closing a connection to a frozen silo takes long.</summary>
    public static void Discard(IHost? client) => Task.Run(() => Close(client)).Ignore();

    public static async Task Close(IHost? client)
    {
        using (client)
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
            await (client?.StopAsync(limit.Token) ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static IHost Build(ClusterAddress address, IPEndPoint[] endpoints)
    {
        var builder = QuietHost.CreateBuilder();
        builder.UseOrleansClient(client =>
        {
            client.UseStaticClustering(endpoints);
            client.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = ClusterSilo.Name);
            client.Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(15));
            client.Configure<ConnectionOptions>(connections => connections.OpenConnectionTimeout = TimeSpan.FromSeconds(3));
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            address.Tls?.Secure(client);
        });
        return builder.Build();
    }

    private static async Task<bool> AnyListens(IPEndPoint[] endpoints, CancellationToken cancellation)
    {
        await foreach (var probe in Task.WhenEach(endpoints.Select(endpoint => Probe(endpoint, cancellation))))
        {
            if (probe.IsCompletedSuccessfully)
            {
                return true;
            }
        }

        return false;
    }

    private static async Task Probe(IPEndPoint endpoint, CancellationToken cancellation)
    {
        using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(endpoint, cancellation);
    }
}
