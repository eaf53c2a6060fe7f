using Ulam.Engine.Inference.Settings;
using Ulam.Language.Text;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>How many steps of each loop of random length are written out. A chain that needs more has the density compiled anew.</summary>
/// <param name="Raised">For each time that a loop was too short, where it starts in the text; in ascending order.</param>
internal sealed record Unrolling(int[] Raised)
{
    public static Unrolling Least { get; } = new([]);

    public long StepsOf(SourceSpan loop) => 8L << (2 * Raised.Count(start => start == loop.Start));

    /// <summary>Null at the limit.</summary>
    public Unrolling? Raise(SourceSpan loop) =>
        StepsOf(loop) < InferenceLimits.RandomSteps ? new([.. Raised.Append(loop.Start).Order()]) : null;

    public bool Equals(Unrolling? other) => other is not null && Raised.AsSpan().SequenceEqual(other.Raised);

    public override int GetHashCode() => Raised.Length;
}

/// <summary>A point needs more steps of this loop than are written out.</summary>
internal sealed class OverrunException(SourceSpan loop) : Exception
{
    public SourceSpan Loop => loop;
}
