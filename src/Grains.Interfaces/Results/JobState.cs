namespace Ulam;

/// <summary>Where a job stands in its life.</summary>
[GenerateSerializer, Alias("ulam.job-state")]
public enum JobState
{
    /// <summary>It is being compiled or computed.</summary>
    Running = 0,

    /// <summary>It met a stopping rule.</summary>
    Completed = 1,

    /// <summary>A user stopped it. It can be resumed.</summary>
    Cancelled = 2,

    /// <summary>Its model is wrong or faulted, or the engine failed.</summary>
    Failed = 3,

    /// <summary>It is unfinished and nothing runs it: its embedded process ended, or its silo has other numerics.</summary>
    Interrupted = 4,
}
