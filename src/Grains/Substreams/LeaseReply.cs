namespace Ulam.Grains.Substreams;

/// <param name="Outcome">How far the lease got.</param>
/// <param name="Threads">The silo's threads, which tell the coordinator how many leases to keep there.</param>
[GenerateSerializer, Immutable, Alias("ulam.lease-reply")]
internal sealed record LeaseReply([property: Id(0)] LeaseOutcome Outcome, [property: Id(1)] int Threads)
{
    [Id(2)]
    public byte[] Result { get; init; } = [];

    /// <summary>The time on a thread, without the wait for one.</summary>
    [Id(3)]
    public TimeSpan ComputeTime { get; init; }

    [Id(4)]
    public string? Error { get; init; }
}

[GenerateSerializer, Alias("ulam.lease-outcome")]
internal enum LeaseOutcome
{
    Computed = 0,

    /// <summary>Still queued or running; renew it.</summary>
    Pending = 1,

    /// <summary>The silo is draining, is full or has other numerics.</summary>
    Declined = 2,

    /// <summary>The engine threw. A fault in the model is not this, but a result.</summary>
    Crashed = 3,
}
