namespace Ulam.Grains.Scheduling;

/// <summary>How much work a lease should hold. No result depends on it.</summary>
internal static class LeaseSize
{
    // A lease costs well under a millisecond, and a new job waits for one to end.
    private const double UsualSeconds = 0.25;

    // Bounds the work that a crash loses.
    private const double LongestSeconds = 2;

    private const double ShortestSeconds = 0.004;

    // On a large cluster leases grow longer, to hold the coordinator near this rate.
    private const double LeasesPerSecond = 2_500;

    // A few cheap samples say little about a model whose cost has a long tail.
    private const long MaxGrowth = 64;

    /// <param name="silo">Where the lease goes.</param>
    /// <param name="clusterThreads">The threads of all silos.</param>
    /// <param name="secondsLeft">A forecast of how long the work that is not yet leased takes the cluster.</param>
    public static long For(SiloShare silo, int clusterThreads, double secondsLeft)
    {
        if (silo.Speed == 0)
        {
            return 1;
        }

        // Leases shrink towards the end, so that all threads finish together.
        var seconds = Math.Clamp(secondsLeft / 3, ShortestSeconds, UsualSeconds);
        seconds = Math.Max(seconds, Math.Min(clusterThreads / LeasesPerSecond, LongestSeconds));
        return (long)Math.Clamp(silo.Speed * seconds, 1, (double)silo.LargestComputed * MaxGrowth);
    }
}
