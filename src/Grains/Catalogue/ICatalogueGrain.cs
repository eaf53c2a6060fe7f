namespace Ulam.Grains.Catalogue;

/// <summary>
/// The list of all jobs; its key is 0. A job is listed as running before it is stored as running, and listed as ended only after it is
/// stored as ended, so no crash leaves an unfinished job that nothing wakes.
/// </summary>
[Alias("ulam.catalogue")]
internal interface ICatalogueGrain : IGrainWithIntegerKey
{
    /// <summary>Lists a job that is about to run. Returns the old jobs that the caller must delete to make room for it.</summary>
    /// <exception cref="JobRefusedException">The queue or the store is full.</exception>
    [Alias("admit")]
    Task<string[]> Admit(CatalogueEntry entry);

    [Alias("update")]
    Task Update(CatalogueEntry entry);

    /// <summary>Whether the job's final result has been fetched.</summary>
    [Alias("collected")]
    Task<bool> IsCollected(string id);

    [Alias("remove")]
    Task Remove(string id);

    [Alias("list")]
    Task<JobStatus[]> List();
}
