using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Jobs;

/// <summary>What a plan knows of one chain, whose units follow each other.</summary>
internal class Track(int number)
{
    public int Number => number;

    /// <summary>Those that have been accepted.</summary>
    public long Steps { get; private set; }

    /// <summary>What its latest unit left; null before the first.</summary>
    public byte[]? State { get; set; }

    public bool IsOut { get; set; }

    public bool HasFailed { get; set; }

    public void Advance(WorkUnit unit, byte[] state) => (Steps, State, IsOut) = (unit.End, state, false);

    public void Write(BinaryWriter writer)
    {
        writer.Write(Steps);
        writer.WriteArray<byte>(State);
    }

    public void Read(BinaryReader reader) =>
        (Steps, State) = (reader.ReadInt64(), reader.ReadArray<byte>() is { Length: > 0 } state ? state : null);
}

/// <summary>A fault at one step of a chain. A job fails by the earliest of any chain, whichever comes back first.</summary>
internal sealed record TrackFault(long Step, int Track, Diagnostic Cause)
{
    public TrackFault OrEarlier(TrackFault? other) =>
        other is not null && (other.Step, other.Track).CompareTo((Step, Track)) < 0 ? other : this;

    /// <summary>Whether no chain can still meet an earlier one.</summary>
    public bool IsEarliestOf(IEnumerable<Track> tracks) => tracks.All(track => track.HasFailed || track.Steps > Step);
}
