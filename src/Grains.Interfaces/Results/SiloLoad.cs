namespace Ulam;

/// <summary>One silo and what it is doing.</summary>
[GenerateSerializer, Immutable, Alias("ulam.silo-load")]
public sealed record SiloLoad
{
    /// <summary>Its advertised address and silo port.</summary>
    [Id(0)]
    public required string Address { get; init; }

    /// <summary>False when it did not answer in time; its other figures are then 0.</summary>
    [Id(1)]
    public bool IsResponding { get; init; }

    /// <summary>Its compute threads.</summary>
    [Id(2)]
    public int Threads { get; init; }

    /// <summary>Threads that are computing now.</summary>
    [Id(3)]
    public int BusyThreads { get; init; }

    /// <summary>Leases that wait for a thread.</summary>
    [Id(4)]
    public int QueuedLeases { get; init; }

    /// <summary>Samples computed since it started.</summary>
    [Id(5)]
    public long Samples { get; init; }

    /// <summary>The version of its arithmetic. It works only on jobs that this version began.</summary>
    [Id(6)]
    public int Numerics { get; init; }

    /// <summary>The widest vectors that it computes with, in bits; 0 for none. No result depends on it.</summary>
    [Id(7)]
    public int VectorBits { get; init; }
}
