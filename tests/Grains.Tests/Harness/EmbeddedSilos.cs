using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ulam.Grains.Requests;
using Ulam.Silo.Embedded;

namespace Ulam.Grains.Tests.Harness;

/// <summary>Embedded silos on one home, as several commands would start them.</summary>
internal sealed class EmbeddedSilos : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<IHost> hosts = [];

    public UlamHome Home => UlamHome.Create(folder.Root);

    public IServiceProvider Services => hosts[^1].Services;

    /// <param name="compiler">Null for the real engine.</param>
    public async Task<IGrainFactory> Start(
        IJobCompiler? compiler, SiloSettings? settings = null, Action<IServiceCollection>? configure = null)
    {
        hosts.Add(await EmbeddedSilo.Start(Home, settings ?? new SiloSettings { Threads = 2 }, services =>
        {
            services.AddSingleton(compiler ?? new JobCompiler());
            configure?.Invoke(services);
        }));
        return Services.GetRequiredService<IGrainFactory>();
    }

    public async Task StopAll()
    {
        foreach (var host in hosts)
        {
            await host.StopAsync();
            host.Dispose();
        }

        hosts.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAll();
        folder.Dispose();
    }
}
