using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Ulam.Formats.Reports;
using Ulam.Silo.Http;

namespace Ulam.Client.Live;

/// <summary>The pages of <c>ulam serve</c>. Their calls change nothing, so a look does not count as fetching a result.</summary>
internal sealed class LivePages(IGrainFactory grains) : IPages
{
    public static void AddTo(IServiceCollection services) => services.AddSingleton<IPages, LivePages>();

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", context => Answer(context, Overview()));
        routes.MapGet("/jobs/{id}", context => Answer(context, JobReport((string)context.GetRouteValue("id")!)));
    }

    private static async Task Answer(HttpContext context, Task<string> making)
    {
        try
        {
            var page = await making;
            context.Response.ContentType = "text/html; charset=utf-8";
            await context.Response.WriteAsync(page);
        }
        catch (JobNotFoundException error)
        {
            await context.Response.Say(StatusCodes.Status404NotFound, error.Message);
        }
        catch (Exception error) when (error is OrleansException or TimeoutException or IOException or JobRefusedException)
        {
            await context.Response.Say(StatusCodes.Status503ServiceUnavailable, $"the cluster cannot answer just now: {error.Message}");
        }
    }

    private async Task<string> Overview()
    {
        var cluster = grains.GetGrain<IClusterGrain>(0);
        var (silos, jobs) = (cluster.ListSilos(), cluster.ListJobs());
        await Task.WhenAll(silos, jobs);
        return OverviewPage.Of(await silos, await jobs);
    }

    private async Task<string> JobReport(string id)
    {
        var job = JobId.IsValid(id) ? grains.GetGrain<IJobGrain>(id) : throw new JobNotFoundException("that is not a job's id");
        return await Report.Of(await job.GetDetails(), job.GetDraws);
    }
}
