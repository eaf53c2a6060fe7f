using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Ulam.Grains;
using Ulam.Silo.Embedded;

namespace Ulam.Client.Connections;

internal sealed class EmbeddedConnection(IHost silo, UlamHome home, int threads) : Connection
{
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(5);

    private readonly IGrainFactory grains = silo.Services.GetRequiredService<IGrainFactory>();

    public static async Task<Connection> Open(UlamHome home, int threads) =>
        new EmbeddedConnection(await EmbeddedSilo.Start(home, new SiloSettings { Threads = threads }), home, threads);

    public override Task<T> Call<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation) =>
        call(grains).WaitAsync(cancellation);

    public override async Task Detach(string id, CancellationToken cancellation)
    {
        await Stop();
        await BackgroundCommand.Start(id, home, threads, cancellation);
    }

    public override async Task<string> Leave(string id)
    {
        await Stop();
        return new FileClaims(home).IsClaimed(id)
            ? $"Job {id} goes on in another process. Follow it with: ulam watch {id}"
            : $"Job {id} is stored as far as it got. Go on with: ulam resume {id}";
    }

    // All that was acknowledged is on disk, so the process may simply end. An orderly stop would only delay the prompt.
    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

    /// <summary>Checkpoints and lets go of the job that runs here.</summary>
    private async Task Stop()
    {
        using var limit = new CancellationTokenSource(StopLimit);
        await silo.StopAsync(limit.Token);
    }
}
