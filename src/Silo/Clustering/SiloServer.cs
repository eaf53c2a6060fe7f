using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;
using Ulam.Grains.Compute;
using Ulam.Silo.CommandLine;

namespace Ulam.Silo.Clustering;

/// <summary>Keeps a silo in its cluster until the process is told to stop.</summary>
internal static partial class SiloServer
{
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan AbandonLimit = TimeSpan.FromSeconds(2);

    public static async Task<int> Serve(ClusterSiloOptions options, CancellationToken stop, Action<IServiceCollection>? configure = null)
    {
        await using var redis = await RedisConnection.Open(options.Redis).WaitAsync(stop);
        foreach (var risk in await RedisConnection.FindRisks(redis))
        {
            Messages.Write($"warning: Redis could lose jobs: {risk}");
        }

        // Orleans never takes a dead silo back, so one that was frozen or cut off joins again as a new one.
        while (!stop.IsCancellationRequested)
        {
            await Live(options, redis, configure, stop);
        }

        return ExitCode.Done;
    }

    private static async Task Live(
        ClusterSiloOptions options, IConnectionMultiplexer redis, Action<IServiceCollection>? configure, CancellationToken stop)
    {
        using var host = ClusterSilo.Build(options, redis, configure);
        var logger = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Ulam.Silo");
        var pool = host.Services.GetRequiredService<ComputePool>();
        var death = host.Services.GetRequiredService<SiloDeath>().Cause;
        try
        {
            LogJoining(logger, options);
            await Join(host, stop);
            LogReady(logger, options, options.GatewayPort, pool.Threads);
            LogDeath(logger, await death.WaitAsync(stop));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            LogDraining(logger);
        }

        pool.IsDraining = true;
        using var limit = new CancellationTokenSource(death.IsCompleted ? AbandonLimit : DrainLimit);
        await host.StopAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task Join(IHost host, CancellationToken stop)
    {
        try
        {
            await host.StartAsync(stop).WaitAsync(stop);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            stop.ThrowIfCancellationRequested();
            throw new CommandException($"the silo could not join its cluster: {error.Message}", ExitCode.NoCluster);
        }
    }

    [LoggerMessage(LogLevel.Information, "Silo {Silo} is joining the cluster")]
    private static partial void LogJoining(ILogger logger, ClusterSiloOptions silo);

    [LoggerMessage(LogLevel.Information, "Silo {Silo} is ready; gateway port: {GatewayPort}, threads: {Threads}")]
    private static partial void LogReady(ILogger logger, ClusterSiloOptions silo, int gatewayPort, int threads);

    [LoggerMessage(LogLevel.Warning, "This silo is out of the cluster, and will join it again: {Cause}")]
    private static partial void LogDeath(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Information, "Draining: running leases finish, and jobs move to other silos")]
    private static partial void LogDraining(ILogger logger);
}
