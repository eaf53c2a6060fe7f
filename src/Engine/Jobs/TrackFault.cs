using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Jobs;

/// <summary>A fault at one step of a chain. A job fails by the earliest of any chain, whichever comes back first.</summary>
internal sealed record TrackFault(long Step, int Track, Diagnostic Cause)
{
    public TrackFault OrEarlier(TrackFault? other) =>
        other is not null && (other.Step, other.Track).CompareTo((Step, Track)) < 0 ? other : this;
}
