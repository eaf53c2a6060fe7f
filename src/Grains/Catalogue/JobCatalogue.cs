namespace Ulam.Grains.Catalogue;

/// <summary>The stored list of jobs, oldest first, and the limits on it.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-catalogue")]
internal sealed record JobCatalogue([property: Id(0)] CatalogueEntry[] Entries)
{
    public static JobCatalogue Empty { get; } = new([]);

    public JobCatalogue With(CatalogueEntry entry)
    {
        var index = Array.FindIndex(Entries, listed => listed.Status.Id == entry.Status.Id);
        if (index < 0)
        {
            return new([.. Entries, entry]);
        }

        return Entries[index] == entry ? this : new([.. Entries.AsSpan(..index), entry, .. Entries.AsSpan((index + 1)..)]);
    }

    public JobCatalogue Without(string id) => new([.. Entries.Where(entry => entry.Status.Id != id)]);

    /// <summary>The oldest jobs that must go for this one to fit. A result that nobody has fetched is never among them.</summary>
    /// <exception cref="JobRefusedException">It does not fit.</exception>
    public string[] MakeRoomFor(CatalogueEntry entry, SiloSettings limits)
    {
        var others = Without(entry.Status.Id).Entries;
        if (others.Count(other => other.IsUnfinished) >= limits.MaxUnfinishedJobs)
        {
            throw new JobRefusedException(
                $"the queue is full, with {limits.MaxUnfinishedJobs:N0} unfinished jobs; wait for one to end, or cancel one");
        }

        var (count, bytes) = (others.Length + 1, others.Sum(other => other.Bytes) + entry.Bytes);
        var evicted = new List<string>();
        foreach (var old in others.Where(other => other.IsCollected).TakeWhile(_ => IsOverLimit()))
        {
            evicted.Add(old.Status.Id);
            (count, bytes) = (count - 1, bytes - old.Bytes);
        }

        return IsOverLimit()
            ? throw new JobRefusedException(
                $"the store is full (it holds {limits.MaxStoredJobs:N0} jobs or {limits.MaxStoredBytes >> 20:N0} MB); "
                + "fetch some results, or delete some jobs")
            : [.. evicted];

        bool IsOverLimit() => count > limits.MaxStoredJobs || bytes > limits.MaxStoredBytes;
    }
}
