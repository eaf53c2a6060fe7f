using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Ulam.Grains;
using Ulam.Grains.Scheduling;
using Ulam.Grains.Silos;
using Ulam.Silo.Telemetry;
using Ulam.Silo.Terminal;

namespace Ulam.Silo.Clustering;

/// <summary>Keeps a silo in its cluster until the process is told to stop.</summary>
internal static partial class SiloServer
{
    private static readonly TimeSpan HandOverLimit = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan LeaveLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan AbandonLimit = TimeSpan.FromSeconds(2);

    /// <summary>From the signal to the exit.</summary>
    public static TimeSpan DrainLimit => HandOverLimit + LeaveLimit + AbandonLimit;

    public static async Task<int> Serve(ClusterSiloOptions options, CancellationToken stop, Action<IServiceCollection>? configure = null)
    {
        using var exporters = Exporters.ForSilo(options.Name ?? options.ToString(), isScraped: options.HttpPort != 0);
        var redis = await RedisConnection.Open(options.Redis).WaitAsync(stop);
        foreach (var risk in await RedisConnection.FindRisks(redis))
        {
            Messages.Write($"warning: Redis could lose jobs: {risk}");
        }

        // Orleans never takes a dead silo back, so one that was frozen or cut off joins again as a new one.
        while (!stop.IsCancellationRequested)
        {
            await Live(ClusterSilo.Build(options, redis, configure, exporters), options, stop);
        }

        await redis.CloseAsync(allowCommandsToComplete: false);
        return ExitCode.Done;
    }

    private static async Task Live(IHost host, ClusterSiloOptions options, CancellationToken stop)
    {
        var logger = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Ulam.Silo");
        var silo = host.Services.GetRequiredService<SchedulingContext>();
        var death = host.Services.GetRequiredService<SiloDeath>().Cause;
        try
        {
            LogJoining(logger, options);
            await Join(host, stop);
            LogReady(logger, options, options.GatewayPort, silo.Pool.Threads);
            LogDeath(logger, await death.WaitAsync(stop));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            LogDraining(logger);
        }

        silo.Pool.IsDraining = true;
        if (!death.IsCompleted)
        {
            await silo.HandOverJobs().EndOrTimeout(HandOverLimit, TimeProvider.System);
        }

        var closing = Task.Run(() => Close(host, death.IsCompleted ? AbandonLimit : LeaveLimit), CancellationToken.None);

        // A next life needs the ports back. An exit does not, and without Redis Orleans overruns its limit by minutes.
        await closing.WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await closing.EndOrTimeout(LeaveLimit + AbandonLimit, TimeProvider.System);
    }

    private static async Task Close(IHost host, TimeSpan patience)
    {
        using var limit = new CancellationTokenSource(patience);
        await host.StopAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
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
