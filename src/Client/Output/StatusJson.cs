using System.Text.Json;

namespace Ulam.Client.Output;

internal static class StatusJson
{
    public static string Of(JobStatus status) => Json.Document(json => Write(json, status));

    public static string Of(IReadOnlyList<JobStatus> jobs) => Json.Document(json => json.WriteList("jobs", jobs, job => Write(json, job)));

    public static string Of(IReadOnlyList<SiloLoad> silos) => Json.Document(json => json.WriteList("silos", silos, silo =>
    {
        json.WriteString("address", silo.Address);
        json.WriteBoolean("responding", silo.IsResponding);
        json.WriteNumber("threads", silo.Threads);
        json.WriteNumber("busy_threads", silo.BusyThreads);
        json.WriteNumber("queued_leases", silo.QueuedLeases);
        json.WriteNumber("samples", silo.Samples);
        json.WriteNumber("numerics", silo.Numerics);
        json.WriteNumber("vector_bits", silo.VectorBits);
    }));

    public static string Deleted(string id) => Json.Document(json =>
    {
        json.WriteString("job", id);
        json.WriteString("state", "deleted");
    });

    private static void Write(Utf8JsonWriter json, JobStatus status)
    {
        json.WriteString("job", status.Id);
        json.WriteString("kind", status.Kind);
        json.WriteString("state", StatusText.Name(status.State));
        json.WriteString("model", status.ModelName);
        json.WriteString("submitted", status.Submitted.UtcDateTime);
        json.WriteNumber("samples", status.Samples);
        json.WriteFigure("fraction", status.Fraction);
        json.WriteStartObject("timing");
        json.WriteFigure("seconds", status.Elapsed.TotalSeconds);
        json.WriteFigure("samples_per_second", status.SamplesPerSecond);
        json.WriteFigure("seconds_left", status.TimeLeft?.TotalSeconds ?? double.NaN);
        json.WriteEndObject();
        if (status.Posterior is { } posterior)
        {
            json.WriteFigure("rhat", posterior.RHat);
            json.WriteFigure("ess", posterior.EffectiveSize);
        }

        json.WriteString("coordinator", status.Coordinator);
        json.WriteString("obstacle", status.Obstacle);
        json.WriteString("error", status.Failure?.Message);
    }
}
