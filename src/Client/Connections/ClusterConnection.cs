using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Connections;

/// <summary>Repeats a call, through any gateway that answers, until the cluster has got over whatever died.</summary>
internal sealed class ClusterConnection(ClusterAddress address) : Connection
{
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(3);

    // Long enough for every silo, or Redis, to be started again.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    // A call to a frozen silo is never answered. After two such waits the cluster has replaced that silo, so it may rather be a large
    // job on a slow link, and each further wait is twice as long.
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly ClusterClient maker = new(address);
    private readonly SemaphoreSlim connecting = new(1);
    private IHost? current;

    public override string Flags => address.Flags;

    public static async Task<Connection> Open(ClusterAddress address, CancellationToken cancellation)
    {
        var connection = new ClusterConnection(address);
        var waited = Stopwatch.StartNew();
        while (await connection.Client(cancellation) is null)
        {
            await (waited.Elapsed < FirstPatience
                ? Task.Delay(Pause, cancellation)
                : throw new CommandException($"cannot reach a cluster at {address}: {connection.maker.Obstacle}", ExitCode.NoCluster));
        }

        return connection;
    }

    public override async Task<T> Call<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        var timeouts = 0;
        for (var failures = 1; ; failures++)
        {
            var client = await Client(cancellation);
            var obstacle = maker.Obstacle;
            try
            {
                if (client is not null)
                {
                    var wait = FirstWait * Math.Max(1, Math.Pow(2, timeouts - 1));
                    return await call(client.Services.GetRequiredService<IGrainFactory>()).WaitAsync(wait, cancellation);
                }
            }
            catch (IOException error)
            {
                obstacle = error.Message;
            }
            catch (Exception error) when (IsPassing(error) && !cancellation.IsCancellationRequested)
            {
                // The fault may be the gateway's or a silo's behind it, and a new client costs little.
                obstacle = "its silos do not answer";
                timeouts += error is TimeoutException ? 1 : 0;
                ClusterClient.Discard(Interlocked.CompareExchange(ref current, null, client) == client ? client : null);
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

    public override async ValueTask DisposeAsync()
    {
        await ClusterClient.Close(current);
        connecting.Dispose();
    }

    // A silo that is stopping fails calls in many ways, so it is the answers that stand which are listed.
    private static bool IsPassing(Exception error) =>
        error is not (JobRefusedException or JobNotFoundException or UnauthorizedAccessException or NotSupportedException);

    private async Task<IHost?> Client(CancellationToken cancellation)
    {
        await connecting.WaitAsync(cancellation);
        try
        {
            return current ??= await maker.TryConnect(cancellation);
        }
        finally
        {
            connecting.Release();
        }
    }
}
