using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Dashboard;
using StackExchange.Redis;
using Ulam.Silo.Telemetry;

namespace Ulam.Silo.Http;

/// <summary>Pages that the program which hosts a silo adds to its HTTP port.</summary>
internal interface IPages
{
    void Map(IEndpointRouteBuilder routes);
}

/// <summary>A silo's HTTP port. The probes and the metrics are open, and all else is behind the <see cref="PageGuard"/>.</summary>
internal static class HttpSite
{
    public const string OrleansPath = "/orleans";

    public static void Map(WebApplication site, PageGuard guard, IConnectionMultiplexer redis, Exporters? exporters)
    {
        site.Use((context, next) => HealthProbes.Answer(context, redis) ?? next(context));
        exporters?.ServeMetrics(site);
        site.Use(guard.Admit);
        site.UseRouting();
        site.MapOrleansDashboard(OrleansPath);
        site.Services.GetService<IPages>()?.Map(site);
    }

    /// <summary>Answers with a line of plain text.</summary>
    public static Task Say(this HttpResponse response, int status, string text)
    {
        response.StatusCode = status;
        response.ContentType = "text/plain; charset=utf-8";
        return response.WriteAsync(text + "\n");
    }
}
