using Orleans.Concurrency;
using Ulam.Grains.Catalogue;
using Ulam.Grains.Placement;

namespace Ulam.Grains.Silos;

[GrainType("ulam-cluster"), StatelessWorker(1), Reentrant]
internal sealed class ClusterGrain(IClusterMembershipService membership) : Grain, IClusterGrain
{
    private static readonly TimeSpan StatusPatience = TimeSpan.FromSeconds(3);

    public async Task<IReadOnlyList<JobStatus>> ListJobs()
    {
        var listed = await GrainFactory.GetGrain<ICatalogueGrain>(0).List();
        return (await Task.WhenAll(listed.Select(Refresh))).OfType<JobStatus>().ToArray();
    }

    public async Task<IReadOnlyList<SiloLoad>> ListSilos()
    {
        var active = membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);
        return await Task.WhenAll(active.Select(member => member.SiloAddress).Order().Select(LoadOf));
    }

    /// <summary>The catalogue has the last word on a finished job, and the coordinator on any other.</summary>
    private async Task<JobStatus?> Refresh(JobStatus listed)
    {
        if (listed.State != JobState.Running)
        {
            return listed;
        }

        try
        {
            return await GrainFactory.GetGrain<IJobGrain>(listed.Id).GetStatus().WaitAsync(StatusPatience) with { Failure = null };
        }
        catch (JobNotFoundException)
        {
            return null;
        }
        catch (Exception error) when (error is OrleansException or TimeoutException or IOException or JobRefusedException)
        {
            return listed with { Obstacle = error is JobRefusedException ? error.Message : "its coordinator does not answer" };
        }
    }

    private async Task<SiloLoad> LoadOf(SiloAddress silo)
    {
        try
        {
            return await GrainFactory.GetGrain<ISiloGrain>(PinnedPlacement.Key(silo, "load")).GetLoad();
        }
        catch (Exception error) when (error is OrleansException or TimeoutException)
        {
            return new SiloLoad { Address = silo.Endpoint.ToString() };
        }
    }
}
