namespace Ulam.Grains.Catalogue;

/// <param name="Status">As of the job's last start or end.</param>
/// <param name="Bytes">About how much of the store the job takes.</param>
/// <param name="IsCollected">Whether a client has fetched its final result, after which it may make room for a new job.</param>
[GenerateSerializer, Immutable, Alias("ulam.catalogue-entry")]
internal sealed record CatalogueEntry(
    [property: Id(0)] JobStatus Status,
    [property: Id(1)] long Bytes,
    [property: Id(2)] bool IsCollected)
{
    public bool IsUnfinished => Status.State == JobState.Running;
}
