namespace Ulam.Grains.Compute;

/// <summary>Names one request: a job's id outlives an extension, and may be used again after a deletion.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-version")]
internal readonly record struct JobVersion([property: Id(0)] string Id, [property: Id(1)] Guid Revision);
