namespace Ulam.Engine.Jobs;

/// <summary>Computes units of one job, on one thread at a time. It owns native buffers, so keep it for many units.</summary>
internal interface IUnitWorker : IDisposable
{
    /// <summary>
    /// The unit's partial result, a pure function of the job and the unit. A fault in the model is such a result too. Cancellation
    /// is seen within milliseconds, and leaves the worker usable.
    /// </summary>
    byte[] Compute(WorkUnit unit, CancellationToken cancellation);
}
