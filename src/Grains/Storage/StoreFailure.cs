namespace Ulam.Grains.Storage;

internal static class StoreFailure
{
    /// <summary>A provider's own exception types are unknown to clients, and could not be sent to them.</summary>
    public static IOException From(Exception error) => new($"the job store failed: {Cause(error.Message)}");

    // Orleans passes on the Redis client's failure as text alone: a screenful of counters, which the silo's log has too.
    private static string Cause(string message) => message switch
    {
        _ when message.Contains("RedisConnectionException", StringComparison.Ordinal) => "Redis cannot be reached",
        _ when message.Contains("RedisTimeoutException", StringComparison.Ordinal) => "Redis does not answer in time",
        _ => message,
    };
}
