using Ulam.Grains.Jobs;

namespace Ulam.Silo.Embedded;

/// <summary>A process claims a job by locking a file, so the system lifts the claim however the process ends.</summary>
internal sealed class FileClaims(UlamHome home) : IJobClaims
{
    public IDisposable? TryClaim(string id)
    {
        try
        {
            return File.OpenHandle(PathOf(id), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (IsLocked(error))
        {
            return null;
        }
    }

    public bool IsClaimed(string id)
    {
        try
        {
            File.OpenHandle(PathOf(id), FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return IsLocked(error);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsLocked(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private string PathOf(string id) => Path.Combine(home.Claims, $"{id}.lock");
}
