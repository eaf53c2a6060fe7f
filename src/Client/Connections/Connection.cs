using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Embedded;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Connections;

/// <summary>The way to the grains: a cluster's gateways, or a silo in this process.</summary>
internal abstract class Connection : IAsyncDisposable
{
    /// <summary>Checks the options at once, and then connects in the background.</summary>
    public static Task<Connection> Open(ParseResult line, CancellationToken cancellation)
    {
        var threads = SharedFlags.ThreadsOf(line);
        if (CommonFlags.Cluster.Reference(line, Gateway.ParseList) is not { } gateways)
        {
            var home = UlamHome.FromEnvironment();
            return Task.Run(() => EmbeddedConnection.Open(home, threads), cancellation).WaitAsync(cancellation);
        }

        if (line.GetValue(SharedFlags.Threads) is not null)
        {
            Messages.Write("warning: --threads has no effect on a cluster, whose silos choose their own");
        }

        var address = new ClusterAddress(gateways, SharedFlags.Certs.Text(line), SharedFlags.IsInsecure(line));
        return Task.Run(() => ClusterConnection.Open(address, cancellation), cancellation).WaitAsync(cancellation);
    }

    /// <summary>What a user must add to a command to reach the same jobs.</summary>
    public virtual string Flags => "";

    /// <summary>The call may be made more than once.</summary>
    public abstract Task<T> Call<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation);

    public Task<T> CallJob<T>(string id, Func<IJobGrain, Task<T>> call, CancellationToken cancellation) =>
        Call(grains => call(grains.GetGrain<IJobGrain>(id)), cancellation);

    /// <summary>Sees to it that the job runs on after this process ends. No call may follow.</summary>
    public virtual Task Detach(string id, CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Leaves a job that this command has followed, and says what becomes of it.</summary>
    public abstract Task<string> Leave(string id);

    public abstract ValueTask DisposeAsync();
}
