using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Jobs;

internal static class Remedies
{
    /// <summary>A method that gives its own remedy, or none, no longer offers a replay of the sample.</summary>
    public static Diagnostic WithRemedy(this Diagnostic fault, Phrase? remedy) =>
        fault with { Remedy = remedy, Sample = fault.Sample is { } sample ? sample with { CanReplay = false } : null };
}
