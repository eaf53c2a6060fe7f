using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Jobs;

/// <summary>Why a plan has no more work.</summary>
internal abstract record JobEnd
{
    /// <param name="Stop">The rule that was met, as the result's <c>stop</c> field spells it.</param>
    internal sealed record Completed(string Stop) : JobEnd;

    /// <param name="Fault">The fault of the lowest sample that has one.</param>
    internal sealed record Failed(Diagnostic Fault) : JobEnd;
}
