using Ulam.Formats.Data.Cells;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

/// <summary>What to do about a missing value.</summary>
internal enum GapRule
{
    Refuse,
    Drop,
    Keep,
}

/// <param name="Decimal">The user's word on how numbers are written, if given.</param>
/// <param name="Warn">Takes a line that the user should see.</param>
internal sealed record DataOptions(DecimalMark? Decimal, Action<Phrase> Warn)
{
    /// <summary>What a refusal of a missing value ends with.</summary>
    public static Phrase RemedyForGaps => $"fill it in, or give {Phrase.Option("missing", "drop")} to leave out such rows, "
        + $"or {Phrase.Option("missing", "keep")} to read it as missing";

    public DateOrder? Dates { get; init; }

    public GapRule Gaps { get; init; }
}
