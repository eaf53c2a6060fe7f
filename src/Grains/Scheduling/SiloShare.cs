using Ulam.Grains.Placement;
using Ulam.Grains.Substreams;

namespace Ulam.Grains.Scheduling;

/// <summary>One job's substream grains on one silo, and what is known of that silo's speed.</summary>
internal sealed class SiloShare(SiloAddress address, Guid run, int threads, IGrainFactory grains)
{
    private readonly List<ISubstreamGrain> all = [];
    private readonly Stack<ISubstreamGrain> idleForAnyUnit = [];

    /// <summary>A track gets a second grain only while an overdue lease holds its first.</summary>
    private readonly Dictionary<int, Stack<ISubstreamGrain>> idleByTrack = [];
    private int busy;

    public SiloAddress Address => address;

    public int Threads { get; set; } = threads;

    /// <summary>Samples a second on one thread; 0 until a lease has come back.</summary>
    public double Speed { get; set; }

    public long LargestComputed { get; set; }

    /// <summary>The job's age until which a silo that failed or declined is left alone.</summary>
    public TimeSpan RestUntil { get; set; }

    public bool HasLeft { get; set; }

    /// <summary>Each thread has one lease to work on and one waiting, so that it never waits for a message.</summary>
    public bool HasRoom(TimeSpan age) => !HasLeft && age >= RestUntil && busy < 2 * Threads;

    public ISubstreamGrain TakeGrain(int? track)
    {
        busy++;
        if (!IdleGrains(track).TryPop(out var grain))
        {
            grain = grains.GetGrain<ISubstreamGrain>(PinnedPlacement.Key(address, $"{run:N}/{all.Count}"));
            all.Add(grain);
        }

        return grain;
    }

    public void ReturnGrain(ISubstreamGrain grain, int? track)
    {
        busy--;
        IdleGrains(track).Push(grain);
    }

    public void ReleaseGrains() => all.ForEach(grain => grain.Release().Ignore());

    private Stack<ISubstreamGrain> IdleGrains(int? track)
    {
        if (track is not { } number)
        {
            return idleForAnyUnit;
        }

        idleByTrack.TryAdd(number, []);
        return idleByTrack[number];
    }
}
