using Orleans.Concurrency;

namespace Ulam.Grains.Substreams;

/// <summary>Owns one contiguous range of a job's samples at a time, and has the threads of its silo compute it.</summary>
[Alias("ulam.substream")]
internal interface ISubstreamGrain : IGrainWithStringKey
{
    /// <summary>
    /// Answers within <see cref="Lease.RenewalPeriod"/>, so that silence always means trouble. The same lease again renews it; another
    /// takes its place.
    /// </summary>
    [Alias("compute"), ResponseTimeout("00:00:10")]
    Task<LeaseReply> Compute(Lease lease);

    /// <summary>Drops the lease and the job.</summary>
    [Alias("release"), OneWay]
    Task Release();
}
