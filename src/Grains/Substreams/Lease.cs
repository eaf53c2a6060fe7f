using Ulam.Engine.Jobs;
using Ulam.Grains.Compute;

namespace Ulam.Grains.Substreams;

/// <param name="Job">Whose unit it is.</param>
/// <param name="Numerics">The version that began the job.</param>
/// <param name="Number">Tells a renewal from a new lease.</param>
/// <param name="Unit">The work.</param>
[GenerateSerializer, Immutable, Alias("ulam.lease")]
internal sealed record Lease(
    [property: Id(0)] JobVersion Job,
    [property: Id(1)] int Numerics,
    [property: Id(2)] long Number,
    [property: Id(3)] WorkUnit Unit)
{
    public static readonly TimeSpan RenewalPeriod = TimeSpan.FromSeconds(5);

    /// <summary>A grain that hears nothing for this long takes its coordinator for dead, and stops.</summary>
    public static readonly TimeSpan Expiry = TimeSpan.FromSeconds(15);

    /// <summary>The coordinator's span, if this lease is one of those that are traced.</summary>
    [Id(4)]
    public string? TraceParent { get; init; }
}
