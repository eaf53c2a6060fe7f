namespace Ulam.Grains;

/// <summary>The side of a job's grain that only silos may call.</summary>
[Alias("ulam.coordinator")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>Runs the job if it is unfinished, and otherwise corrects its entry in the catalogue.</summary>
    [Alias("wake")]
    Task Wake();

    /// <exception cref="JobNotFoundException">That revision is not running.</exception>
    [Alias("request")]
    Task<JobRequest> GetRequest(Guid revision);

    /// <summary>Stores the work so far, if the job runs here.</summary>
    [Alias("checkpoint")]
    Task Checkpoint();

    /// <summary>Deletes the job to make room, unless it has been set going again since the catalogue chose it.</summary>
    [Alias("evict")]
    Task Evict();
}
