using System.Diagnostics;
using System.Numerics;

namespace Ulam.Grains.Telemetry;

/// <summary>The spans of a job's trace: its command's, one for each stretch of its coordinator, and those of some of its leases.</summary>
internal static class JobTrace
{
    public const string SourceName = "Ulam";

    /// <summary>After these, a lease is traced only if its number is a power of two, so no stretch has over 128 spans.</summary>
    public const int FirstLeases = 64;

    private static readonly ActivitySource Source = new(SourceName);

    public static bool Includes(long leaseNumber) => leaseNumber <= FirstLeases || BitOperations.IsPow2(leaseNumber);

    /// <summary>Null when nothing listens.</summary>
    /// <param name="name">The span's name.</param>
    /// <param name="kind">Its part in a call.</param>
    /// <param name="job">The job's id.</param>
    /// <param name="parent">A W3C <c>traceparent</c>. Without a valid one the span begins a trace.</param>
    public static Activity? Start(string name, ActivityKind kind, string job, string? parent)
    {
        if (!Source.HasListeners())
        {
            return null;
        }

        _ = ActivityContext.TryParse(parent, null, isRemote: true, out var context);
        return Source.StartActivity(name, kind, context)?.SetTag("ulam.job.id", job);
    }
}
