namespace Ulam.Grains.Compute;

/// <summary>The silo's memory budget is taken by other jobs for now.</summary>
internal sealed class SiloFullException() : Exception("waiting for other jobs to free memory");
