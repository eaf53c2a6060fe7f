namespace Ulam.Engine.Jobs;

/// <summary>A contiguous range of a job's samples, or of one chain's iterations.</summary>
internal readonly record struct WorkUnit(long Start, long Count)
{
    public long End => Start + Count;

    /// <summary>Which part of a method with several it belongs to.</summary>
    public int Stage { get; init; }

    /// <summary>Units of one track, such as a chain, follow each other. They are given to a grain of that track's own.</summary>
    public int? Track { get; init; }

    /// <summary>
    /// What earlier units found and this one needs, such as a chain's state. Only the method reads it, and nobody changes it.
    /// </summary>
    public byte[]? State { get; init; }
}
