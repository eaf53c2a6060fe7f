using Ulam.Grains.Compute;
using Ulam.Grains.Placement;
using Ulam.Numerics.Simd;

namespace Ulam.Grains.Silos;

[GrainType("ulam-silo"), PinnedPlacement]
internal sealed class SiloGrain(ComputePool pool, SiloSettings settings, ILocalSiloDetails silo) : Grain, ISiloGrain
{
    public Task<SiloLoad> GetLoad() => Task.FromResult(new SiloLoad
    {
        Address = silo.SiloAddress.Endpoint.ToString(),
        IsResponding = true,
        Threads = pool.Threads,
        BusyThreads = pool.BusyThreads,
        QueuedLeases = pool.Queued,
        Samples = pool.Samples,
        Numerics = settings.Numerics,
        VectorBits = Lanes.HardwareWidth > 1 ? 64 * Lanes.HardwareWidth : 0,
    });
}
