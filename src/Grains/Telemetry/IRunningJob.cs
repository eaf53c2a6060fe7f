namespace Ulam.Grains.Telemetry;

/// <summary>A job that this silo coordinates.</summary>
internal interface IRunningJob
{
    string Id { get; }

    /// <summary>Ends when the silo lets go of the job.</summary>
    Task Disposed { get; }
}
