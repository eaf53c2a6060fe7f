namespace Ulam.Client.Data;

/// <param name="Decimal">The user's word on how numbers are written, if given.</param>
/// <param name="Warn">Takes a line for standard error.</param>
internal sealed record DataOptions(DecimalMark? Decimal, Action<string> Warn);
