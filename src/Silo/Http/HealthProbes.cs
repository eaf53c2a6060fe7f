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

    private static string? WhyNotReady(IServiceProvider services, IConnectionMultiplexer redis)
    {
        if (services.GetRequiredService<ComputePool>().IsDraining)
        {
            return "draining";
        }

        if (services.GetRequiredService<ISiloStatusOracle>().CurrentStatus != SiloStatus.Active)
        {
            return "not a member of the cluster";
        }

        return redis.IsConnected ? null : "not connected to Redis";
    }
}
