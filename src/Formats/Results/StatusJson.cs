using Ulam.Formats.Fields;
using Ulam.Formats.Presenters;
using Ulam.Formats.Text;
using Ulam.Grains.Options;

namespace Ulam.Formats.Results;

internal static class StatusJson
{
    public static string Of(JobStatus status) => Json.Document(MembersOf(status));

    public static string Of(IReadOnlyList<JobStatus> jobs) => Json.Document([new("jobs", jobs.Select(MembersOf))]);

    public static string Of(IReadOnlyList<SiloLoad> silos) => Json.Document([new("silos", silos.Select(MembersOf))]);

    public static string Deleted(string id) => Json.Document([new("job", id), new("state", "deleted")]);

    private static Member[] MembersOf(SiloLoad silo) =>
    [
        new("address", silo.Address),
        new("responding", silo.IsResponding),
        new("threads", silo.Threads),
        new("busy_threads", silo.BusyThreads),
        new("queued_leases", silo.QueuedLeases),
        new("samples", silo.Samples),
        new("numerics", silo.Numerics),
        new("vector_bits", silo.VectorBits),
    ];

    private static Member[] MembersOf(JobStatus status) =>
    [
        new("job", status.Id),
        new("kind", status.Kind),
        new("state", status.State.Spelling()),
        new("model", status.ModelName),
        new("submitted", status.Submitted.UtcDateTime),
        new("samples", status.Samples),
        new("fraction", status.Fraction),
        new("timing", Timing(status)),
        .. JobPresenters.Find(status.Kind)?.StatusFields.MembersOf(status) ?? [],
        new("coordinator", status.Coordinator),
        new("obstacle", status.Obstacle),
        .. FaultJson.Of(status.Failure),
    ];

    private static Member[] Timing(JobStatus status) =>
    [
        new("seconds", status.Elapsed.TotalSeconds),
        new("samples_per_second", status.SamplesPerSecond),
        new("seconds_left", status.TimeLeft?.TotalSeconds),
    ];
}
