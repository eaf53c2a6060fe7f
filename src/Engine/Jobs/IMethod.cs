namespace Ulam.Engine.Jobs;

/// <summary>
/// The one seam between a method and whatever schedules it. An instance belongs to one compiled job, never changes, and may be
/// shared by threads.
/// </summary>
internal interface IMethod
{
    /// <summary>About how many bytes the compiled job holds.</summary>
    long SharedBytes { get; }

    /// <summary>About how many bytes each worker holds.</summary>
    long WorkerBytes { get; }

    /// <summary>The values that its model's "observe" statements skip, since they are missing.</summary>
    long MissingObservations => 0;

    IJobPlan Start();

    /// <summary>Goes on from <see cref="IJobPlan.Checkpoint"/> of the same job, whose length may have been raised since.</summary>
    /// <exception cref="InvalidDataException">The checkpoint is damaged or of an unknown format.</exception>
    IJobPlan Resume(byte[] checkpoint);

    /// <summary>For a method whose plans have <see cref="IJobPlan.Pages"/>: those that went with the checkpoint, in their order.</summary>
    IJobPlan Resume(byte[] checkpoint, IReadOnlyList<DrawPage> pages) => Resume(checkpoint);

    IUnitWorker CreateWorker();
}
