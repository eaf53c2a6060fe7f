using Ulam.Formats.Presenters;
using Ulam.Formats.Text;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Results;

internal static class StatusText
{
    public static string Describe(JobStatus status)
    {
        Phrase resume = $"; go on with '{Phrase.Command("resume")} {status.Id}'";
        var advice = status is { State: JobState.Interrupted, Obstacle: null } ? resume.ToString() : "";
        (string Label, string? Text)[] facts =
        [
            ("job", status.Id),
            ("model", status.ModelName),
            ("submitted", Time(status.Submitted)),
            ("state", status.State.Spelling() + advice),
            ("progress", $"{Percent(status.Fraction)}, {status.Samples:N0} samples in {Digits.Duration(status.Elapsed)}"),
            ("speed", Speed(status)),
            ("estimate", Estimate(status)),
            ("mixing", Mixing(status)),
            ("coordinator", status.Coordinator),
            ("held up", status.Obstacle),
        ];
        var lines = facts.Where(fact => fact.Text is not null).Select(fact => $"{fact.Label,-12} {fact.Text}");
        return string.Join('\n', lines.Concat(status.Failure?.Message.Split('\n') ?? []).Select(Printable.Line));
    }

    public static string? Estimate(JobStatus status) => JobPresenters.Find(status.Kind)?.Estimate(status);

    public static string? Mixing(JobStatus status) => JobPresenters.Find(status.Kind)?.Mixing(status);

    public static string? Speed(JobStatus status) => status.TimeLeft is { } left
        ? $"{Digits.Rounded(status.SamplesPerSecond)}/s, {Digits.Duration(TimeSpan.FromSeconds(Math.Ceiling(left.TotalSeconds)))} left"
        : null;

    public static TextTable Tabulate(IReadOnlyList<JobStatus> jobs) => new(
        [
            new("job"), new("state"), new("model"), new("submitted", IsDispensable: true), Column.Figures("done"),
            Column.Figures("samples") with { IsDispensable = true }, Column.Figures("time") with { IsDispensable = true },
        ],
        jobs.Select(job => new[]
        {
            job.Id, job.State.Spelling(), job.ModelName, Time(job.Submitted),
            Percent(job.Fraction), $"{job.Samples:N0}", Digits.Duration(job.Elapsed),
        }));

    public static TextTable Tabulate(IReadOnlyList<SiloLoad> silos) => new(
        [new("silo"), new("state"), Column.Figures("threads"), Column.Figures("busy"), Column.Figures("queued"), Column.Figures("samples")],
        silos.Select(silo => silo.IsResponding
            ? new[] { silo.Address, "active", $"{silo.Threads}", $"{silo.BusyThreads}", $"{silo.QueuedLeases}", $"{silo.Samples:N0}" }
            : [silo.Address, "silent", "-", "-", "-", "-"]));

    public static string Percent(double fraction) => $"{Math.Floor(100 * fraction)}%";

    private static string Time(DateTimeOffset time) => $"{time.ToLocalTime():yyyy-MM-dd HH:mm:ss}";
}
