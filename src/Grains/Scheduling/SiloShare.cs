using Ulam.Grains.Silos;
using Ulam.Grains.Substreams;

namespace Ulam.Grains.Scheduling;

/// <summary>One job's substream grains on one silo, and what is known of that silo's speed.</summary>
internal sealed class SiloShare(SiloAddress address, Guid run, int threads, IGrainFactory grains)
{
    private readonly List<ISubstreamGrain> all = [];
    private readonly Stack<ISubstreamGrain> idle = new();

    public SiloAddress Address => address;

    public int Threads { get; set; } = threads;

    /// <summary>Samples a second on one thread; 0 until a lease has come back.</summary>
    public double Speed { get; set; }

    public long LargestComputed { get; set; }

    /// <summary>The job's age until which a silo that failed or declined is left alone.</summary>
    public TimeSpan RestUntil { get; set; }

    public bool HasLeft { get; set; }

    /// <summary>Each thread has one lease to work on and one waiting, so that it never waits for a message.</summary>
    public bool HasRoom(TimeSpan age) => !HasLeft && age >= RestUntil && all.Count - idle.Count < 2 * Threads;

    public ISubstreamGrain TakeGrain()
    {
        if (!idle.TryPop(out var grain))
        {
            grain = grains.GetGrain<ISubstreamGrain>(PinnedPlacement.Key(address, $"{run:N}/{all.Count}"));
            all.Add(grain);
        }

        return grain;
    }

    public void ReturnGrain(ISubstreamGrain grain) => idle.Push(grain);

    public void ReleaseGrains() => all.ForEach(grain => grain.Release().Ignore());
}
