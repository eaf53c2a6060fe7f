namespace Ulam.Grains.Storage;

internal static class StoreFailure
{
    /// <summary>A provider's own exception types are unknown to clients, and could not be sent to them.</summary>
    public static IOException From(Exception error) => new($"the job store failed: {error.Message}");
}
