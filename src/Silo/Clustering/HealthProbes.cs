using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StackExchange.Redis;
using Ulam.Grains.Compute;

namespace Ulam.Silo.Clustering;

internal static class HealthProbes
{
    public static Task Answer(HttpContext context, IConnectionMultiplexer redis)
    {
        var (status, text) = context.Request.Path.Value switch
        {
            "/healthz" => (StatusCodes.Status200OK, "alive"),
            "/readyz" when WhyNotReady(context.RequestServices, redis) is { } cause => (StatusCodes.Status503ServiceUnavailable, cause),
            "/readyz" => (StatusCodes.Status200OK, "ready"),
            _ => (StatusCodes.Status404NotFound, "not found"),
        };
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(text + "\n");
    }

    private static string? WhyNotReady(IServiceProvider services, IConnectionMultiplexer redis) =>
        services.GetRequiredService<ComputePool>().IsDraining ? "draining"
        : services.GetRequiredService<ISiloStatusOracle>().CurrentStatus != SiloStatus.Active ? "not a member of the cluster"
        : !redis.IsConnected ? "not connected to Redis"
        : null;
}
