using Ulam.Formats.Plots;
using Ulam.Formats.Results;
using Ulam.Formats.Text;
using Ulam.Grains.Options;
using Ulam.Silo.Http;

namespace Ulam.Client.Live;

/// <summary>The cluster's jobs and silos, on a page that renews itself.</summary>
internal static class OverviewPage
{
    private const int MaxJobs = 100;

    // A selection would be lost if the page changed under it.
    private const string Script = """
        (async () => {
          for (;;) {
            await new Promise(resolve => setTimeout(resolve, 1500));
            if (document.hidden || !getSelection().isCollapsed) continue;
            const answer = await fetch(location.origin + location.pathname).then(r => r.ok ? r.text() : null).catch(() => null);
            document.body.classList.toggle("stale", !answer);
            const fresh = answer && new DOMParser().parseFromString(answer, "text/html").querySelector("main");
            if (fresh) document.querySelector("main").replaceWith(fresh);
          }
        })();
        """;

    private static readonly Column[] JobColumns =
    [
        new("job"), new("model"), new("state"), Column.Figures("progress"), Column.Figures("samples"), Column.Figures("time"),
        new("estimate so far"),
    ];

    public static string Of(IReadOnlyList<SiloLoad> silos, IReadOnlyList<JobStatus> jobs)
    {
        var running = jobs.Where(job => job.State == JobState.Running).ToArray();
        var rows = jobs.Reverse().OrderBy(job => job.State != JobState.Running).Take(MaxJobs).Select(Row).ToArray();
        var summary = $"Running jobs: {running.Length:N0}. Busy threads: {silos.Sum(silo => silo.BusyThreads):N0} of "
            + $"{silos.Sum(silo => silo.Threads):N0}. Samples a second: {Digits.Rounded(running.Sum(job => job.SamplesPerSecond))}.";
        Html[] parts =
        [
            Html.Of($"<h1>Ulam</h1><p class=\"note\">{summary} <a href=\".{HttpSite.OrleansPath}/\">Orleans' dashboard</a></p>"),
            Html.Section("Jobs", jobs.Count == 0 ? Html.Note("There are none yet.") : Html.Table(JobColumns, rows, jobs.Count)),
            Html.Section("Silos", Html.Table(StatusText.Tabulate(silos))),
        ];
        return Html.Page("Ulam", Html.Join(parts), Script);
    }

    private static Html Bar(double fraction) => Html.Of($"<progress value=\"{Digits.Exact(fraction)}\"></progress>");

    private static Html[] Row(JobStatus job) =>
    [
        Html.Of($"<a href=\"jobs/{job.Id}\">{job.Id}</a>{Html.Note($"{job.Submitted.UtcDateTime:yyyy-MM-dd HH:mm} UTC")}"),
        Html.Of($"{job.ModelName}{Html.Note(job.Kind)}"),
        Html.Of($"{job.State.Spelling()}{Html.Note(job.Obstacle)}"),
        Html.Of($"{Bar(job.Fraction)} {StatusText.Percent(job.Fraction)}{Html.Note(StatusText.Speed(job))}"),
        Html.Of($"{$"{job.Samples:N0}"}"),
        Html.Of($"{Digits.Duration(job.Elapsed)}"),
        Html.Of($"{StatusText.Estimate(job)}{Html.Note(StatusText.Mixing(job))}"),
    ];
}
