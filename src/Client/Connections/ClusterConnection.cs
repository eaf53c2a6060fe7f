using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Connections;

/// <summary>Repeats a call, through any gateway that answers, until the cluster has got over whatever died.</summary>
internal sealed class ClusterConnection(ClusterAddress address, IHost connected) : Connection
{
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(4);

    // Long enough for every silo, or Redis, to be started again.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private IHost? client = connected;

    public override string Flags => address.Flags;

    public static async Task<Connection> Open(ClusterAddress address, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var (client, obstacle) = await ClusterClient.TryConnect(address, cancellation);
            if (client is not null)
            {
                return new ClusterConnection(address, client);
            }

            await (waited.Elapsed < FirstPatience
                ? Task.Delay(Pause, cancellation)
                : throw new CommandException($"cannot reach a cluster at {address}: {obstacle}", ExitCode.NoCluster));
        }
    }

    public override async Task<T> Call<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        for (var failures = 1; ; failures++)
        {
            var obstacle = "";
            if (client is null)
            {
                (client, obstacle) = await ClusterClient.TryConnect(address, cancellation);
            }

            try
            {
                if (client is not null)
                {
                    return await call(client.Services.GetRequiredService<IGrainFactory>()).WaitAsync(cancellation);
                }
            }
            catch (Exception error) when (IsPassing(error) && !cancellation.IsCancellationRequested)
            {
                obstacle = error is IOException ? error.Message : "its silos do not answer";

                // Orleans keeps to one gateway for each grain, even a frozen one, and shuns for a minute one that has come back.
                ClusterClient.Discard(client);
                client = null;
            }

            if (waited.Elapsed > Patience)
            {
                throw new CommandException($"lost the cluster at {address}: {obstacle}", ExitCode.NoCluster);
            }

            if (failures == 2)
            {
                Messages.Write($"The cluster does not answer; trying again for up to {Patience.TotalMinutes} minutes.");
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    public override Task<string> Leave(string id) => Task.FromResult($"Job {id} goes on. Follow it with: ulam watch {id}{Flags}");

    public override async ValueTask DisposeAsync() => await ClusterClient.Close(client);

    // A silo that is stopping fails calls in many ways, so it is the answers that stand which are listed.
    private static bool IsPassing(Exception error) =>
        error is not (JobRefusedException or JobNotFoundException or UnauthorizedAccessException or ArgumentException
            or NotSupportedException or Orleans.Serialization.SerializerException);
}
