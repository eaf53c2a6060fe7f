namespace Ulam;

/// <summary>
/// One job, keyed by its id (see <see cref="JobId"/>). Every call may be repeated after a time-out or a lost connection. All but
/// <see cref="Submit"/> and <see cref="Delete"/> throw <see cref="JobNotFoundException"/> for an unknown id.
/// </summary>
[Alias("ulam.job")]
public interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Stores the job and starts it. Once this returns, the job survives any crash. A repeat makes no second job.</summary>
    /// <exception cref="JobRefusedException">The request is invalid, a limit is reached, or the id belongs to another job.</exception>
    [Alias("submit")]
    Task<JobStatus> Submit(JobRequest request);

    /// <summary>The job's state and progress.</summary>
    [Alias("status")]
    Task<JobStatus> GetStatus();

    /// <summary>Answers as soon as the job ends, or else after <paramref name="wait"/>, which counts as two seconds at most.</summary>
    [Alias("watch")]
    Task<JobStatus> Watch(TimeSpan wait);

    /// <summary>The result or, while the job runs, the estimate so far.</summary>
    [Alias("result")]
    Task<JobResult> GetResult();

    /// <summary>A page of the stored draws, which run from page 0 through one chain after the other; null past the last.</summary>
    /// <exception cref="JobRefusedException">The job is running, so its pages are changing.</exception>
    [Alias("draws")]
    Task<StoredDraws?> GetDraws(int page);

    /// <summary>What a report shows. It may compute for a second or so, and does not count as fetching the result.</summary>
    [Alias("details")]
    Task<JobDetails> GetDetails();

    /// <summary>Stops the job and keeps its work. A job that has ended stays as it is.</summary>
    [Alias("cancel")]
    Task<JobStatus> Cancel();

    /// <summary>Goes on with a cancelled or interrupted job. A running or completed job stays as it is.</summary>
    /// <exception cref="JobRefusedException">Its model failed, other numerics began it, or the queue is full.</exception>
    [Alias("resume")]
    Task<JobStatus> ResumeJob();

    /// <summary>Goes on to that many samples in all, with the bits of one run of that length. Other stopping rules lapse.</summary>
    /// <remarks>For chains, the number is each chain's draws.</remarks>
    /// <exception cref="JobRefusedException">The job has more samples already, or cannot be resumed.</exception>
    [Alias("extend")]
    Task<JobStatus> Extend(long samples);

    /// <summary>Stops the job and removes all that is stored of it.</summary>
    [Alias("delete")]
    Task Delete();
}
