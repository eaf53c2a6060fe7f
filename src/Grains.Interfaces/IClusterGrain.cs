namespace Ulam;

/// <summary>What a cluster holds. Its key is 0.</summary>
[Alias("ulam.cluster")]
public interface IClusterGrain : IGrainWithIntegerKey
{
    /// <summary>Every stored job, oldest first.</summary>
    [Alias("jobs")]
    Task<IReadOnlyList<JobStatus>> ListJobs();

    /// <summary>The cluster's silos and their load.</summary>
    [Alias("silos")]
    Task<IReadOnlyList<SiloLoad>> ListSilos();
}
