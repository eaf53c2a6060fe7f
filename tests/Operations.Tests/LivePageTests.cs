namespace Ulam.Operations.Tests;

public sealed class LivePageTests
{
    private const string Token = "0123456789abcdef";

    [Fact]
    public async Task The_page_follows_a_running_job_and_leads_to_its_report_and_to_the_dashboard_of_Orleans()
    {
        const string Name = "<img src=x onerror=console.error(1)>.ulam";
        await using var browser = await Chromium.Start();
        await using var cluster = await Clusters.Start(0);
        var silo = await cluster.AddSilo(("ULAM_HTTP_TOKEN", Token));
        using var http = Tools.Http(silo.HttpPort);
        var page = await browser.Open($"{http.BaseAddress}", Token);
        Assert.Contains(silo.Address, await page.Texts("td"));

        var endless = new SimulationRequest { Samples = 1L << 40 };
        var request = new JobRequest { ModelName = Name, ModelText = Workspace.Model, Method = endless };
        var id = (await cluster.Call(JobId.New(), job => job.Submit(request))).Id;

        var cells = await Eventually.Get(() => page.Texts("td"), texts => texts.Any(text => text.Contains('±', StringComparison.Ordinal)));
        Assert.Contains(Name + "run", cells);
        var report = await browser.Open(await page.EvaluateExpressionAsync<string>("document.querySelector('td a').href"), Token);
        Assert.Equal(Name, (await report.Texts("h1")).Single());
        Assert.Contains("Convergence", await report.Plots());
        await cluster.Call(id, job => job.Cancel());
        var orleans = await browser.Open(await page.EvaluateExpressionAsync<string>("document.querySelector('p a').href"), Token);
        await Eventually.Get(
            () => orleans.Texts("body"), texts => texts[0].Contains("Total Activations", StringComparison.OrdinalIgnoreCase));
        Assert.Empty(browser.Complaints);

        string[] paths = ["/", $"/jobs/{id}", "/orleans/", "/orleans/DashboardCounters", "/metrics", "/healthz", "/readyz"];
        var statuses = await Task.WhenAll(paths.Select(http.Status));
        Assert.Equal([401, 401, 401, 401, 200, 200, 200], statuses);
        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        Assert.Equal((404, 404), (await http.Status("/jobs/none"), await http.Status("/jobs/%3Cb%3E")));
    }
}
