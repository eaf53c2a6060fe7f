using Ulam.Grains.Scheduling;

namespace Ulam.Grains.Silos;

internal static class SiloDrain
{
    /// <summary>
    /// Ends once every job that this silo coordinates has been stopped and stored. That must come before the silo says that it leaves:
    /// from then on another may take a job up from the store, and whichever of the two wrote second would lose its work.
    /// </summary>
    public static Task HandOverJobs(this SchedulingContext silo)
    {
        silo.Pool.IsDraining = true;
        return Task.WhenAll(silo.Counts.Advances.Keys.Select(run =>
        {
            silo.Grains.GetGrain<ICoordinatorGrain>(run.Id).Checkpoint().Ignore();
            return run.Disposed;
        }));
    }
}
