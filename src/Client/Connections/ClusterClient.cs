using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Ulam.Silo.Clustering;
using Ulam.Silo.Logging;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Connections;

/// <summary>
/// Makes an Orleans client of whichever gateway answers first. A client that knows several would fail to start when some are down,
/// and keep to a frozen one.
/// </summary>
internal sealed class ClusterClient(ClusterAddress address)
{
    private static readonly TimeSpan AttemptLimit = TimeSpan.FromSeconds(8);

    // A sound gateway answers sooner, so that mostly one client is built.
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(1);

    /// <summary>Why the last attempt gave no client.</summary>
    public string Obstacle { get; private set; } = "";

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

    public async Task<IHost?> TryConnect(CancellationToken cancellation)
    {
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        race.CancelAfter(AttemptLimit);
        var endpoints = await address.Resolve(race.Token);
        Obstacle = endpoints.Length == 0
            ? "no host has that name"
            : "nothing listens there. Is 'ulam serve' running, with that --gateway-port?";
        Random.Shared.Shuffle(endpoints);

        IHost? winner = null;
        using var turn = new SemaphoreSlim(1);
        await foreach (var attempt in Task.WhenEach(endpoints.Select(endpoint => TryConnect(endpoint, turn, race.Token))))
        {
            if (await attempt is not { } client)
            {
                continue;
            }

            Discard(winner);
            winner = client;
            await race.CancelAsync();
        }

        cancellation.ThrowIfCancellationRequested();
        return winner;
    }

    private static async Task Probe(IPEndPoint endpoint, CancellationToken cancellation)
    {
        using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(endpoint, cancellation);
    }

    private async Task<IHost?> TryConnect(IPEndPoint endpoint, SemaphoreSlim turn, CancellationToken cancellation)
    {
        IHost? client = null;
        try
        {
            await Probe(endpoint, cancellation);
            Obstacle = "the connection was refused or not answered. Is that a gateway port (a forwarded one must keep its number), "
                + "and does the cluster "
                + (address.Tls is null ? "want --certs?" : "use the same --certs?");
            await turn.WaitAsync(HeadStart, cancellation);
            client = Build(endpoint);
            await client.StartAsync(cancellation).WaitAsync(cancellation);
            return client;
        }
        catch (Exception error) when (error is not CommandException)
        {
            Discard(client);
            return null;
        }
    }

    private IHost Build(IPEndPoint gateway)
    {
        var builder = QuietHost.CreateBuilder();
        builder.UseOrleansClient(client =>
        {
            client.UseStaticClustering(gateway);
            client.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = ClusterSilo.Name);

            // The connection times its calls itself.
            client.Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromMinutes(5));
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            address.Tls?.Secure(client);
        });
        return builder.Build();
    }
}
