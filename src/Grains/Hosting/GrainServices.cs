using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Storage;
using Ulam.Grains.Compute;
using Ulam.Grains.Jobs;
using Ulam.Grains.Placement;
using Ulam.Grains.Requests;
using Ulam.Grains.Scheduling;
using Ulam.Grains.Storage;
using Ulam.Grains.Telemetry;

namespace Ulam.Grains.Hosting;

internal static class GrainServices
{
    /// <summary>All that the grains need but clustering, grain storage and <see cref="IJobClaims"/>, which the host supplies.</summary>
    public static ISiloBuilder AddUlamGrains(this ISiloBuilder silo, SiloSettings settings)
    {
        var services = silo.Services;
        services.AddSingleton(settings);
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton<IJobCompiler, JobCompiler>();
        services.AddSingleton<IGrainStorageSerializer, StateSerializer>();
        services.AddSingleton<ComputePool>();
        services.AddSingleton<ResidentJobs>();
        services.AddSingleton<JobOpening>();
        services.AddSingleton<JobCounts>();
        services.AddSingleton<SchedulingContext>();
        services.AddPlacementDirector<PinnedPlacement, PinnedPlacementDirector>();
        return silo.AddIncomingGrainCallFilter<ClientCallFilter>();
    }
}
