using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <param name="Decimal">The user's word on how numbers are written, if given.</param>
/// <param name="Warn">Takes a line that the user should see.</param>
internal sealed record DataOptions(DecimalMark? Decimal, Action<Phrase> Warn);
