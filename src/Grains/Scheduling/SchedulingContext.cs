using Ulam.Grains.Compute;
using Ulam.Grains.Telemetry;

namespace Ulam.Grains.Scheduling;

/// <summary>The silo's services that running a job takes.</summary>
internal sealed record SchedulingContext(
    IGrainFactory Grains,
    IClusterMembershipService Membership,
    ILocalSiloDetails LocalSilo,
    ComputePool Pool,
    ResidentJobs Residents,
    SiloSettings Settings,
    JobCounts Counts,
    TimeProvider Clock);
