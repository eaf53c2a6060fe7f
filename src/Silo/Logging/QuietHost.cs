using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Ulam.Silo.Logging;

internal static class QuietHost
{
    /// <summary>A host that reads no configuration file, logs nothing unless asked to, and leaves signals to its command.</summary>
    public static HostApplicationBuilder CreateBuilder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddStandardError(LogLevel.None);
        builder.Services.IgnoreSignals();
        return builder;
    }

    public static void IgnoreSignals(this IServiceCollection services) => services.AddSingleton<IHostLifetime, PassiveLifetime>();

    private sealed class PassiveLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
