using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StackExchange.Redis;
using Ulam.Grains.Compute;

namespace Ulam.Silo.Http;

internal static class HealthProbes
{
    /// <summary>Null for a path that is no probe's.</summary>
    public static Task? Answer(HttpContext context, IConnectionMultiplexer redis) => context.Request.Path.Value switch
    {
        "/healthz" => context.Response.Say(StatusCodes.Status200OK, "alive"),
        "/readyz" when WhyNotReady(context.RequestServices, redis) is { } cause =>
            context.Response.Say(StatusCodes.Status503ServiceUnavailable, cause),
        "/readyz" => context.Response.Say(StatusCodes.Status200OK, "ready"),
        _ => null,
    };

    private static string? WhyNotReady(IServiceProvider services, IConnectionMultiplexer redis) =>
        services.GetRequiredService<ComputePool>().IsDraining ? "draining"
        : services.GetRequiredService<ISiloStatusOracle>().CurrentStatus != SiloStatus.Active ? "not a member of the cluster"
        : !redis.IsConnected ? "not connected to Redis"
        : null;
}
