namespace Ulam.Formats.Text;

/// <summary>A member of a JSON object, or a cell of a CSV row under its column's name.</summary>
/// <param name="Name">In snake case.</param>
/// <param name="Value">
/// Null, a text, a truth, a number, a time or an <see cref="Interval"/>; in JSON also a list of values, or an object as a list of members.
/// </param>
internal readonly record struct Member(string Name, object? Value);

internal readonly record struct Interval(double Lower, double Upper);
