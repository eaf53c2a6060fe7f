namespace Ulam.Grains.Jobs;

/// <summary>Decides which process runs a job, where several that form no cluster share one store.</summary>
internal interface IJobClaims
{
    /// <summary>Null when another process runs the job.</summary>
    IDisposable? TryClaim(string id);

    /// <summary>Whether the job runs, or will without anyone's help.</summary>
    bool IsClaimed(string id);
}
