using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Columns;

/// <summary>Gives 1 where a cell names one group, and 0 where it names another.</summary>
/// <param name="place">What a message calls the column's cell in a row.</param>
/// <param name="level">That group, as a <see cref="WordText.Key"/>.</param>
internal sealed class IndicatorParser(Func<int, string> place, string level) : CellParser(place)
{
    public override string Meaning => $"1 for '{level.ToLowerInvariant()}', and 0 for any other group";

    public static bool IsLevel(object? cell, string level) => WordText.Key($"{cell}") == level;

    public override double Parse(object? cell, int row, int position)
    {
        // "None" is a likely name for a group.
        if (TableRow.IsEmpty(cell) || (TableRow.IsMissing(cell) && !IsLevel(cell, "NONE")))
        {
            return double.NaN;
        }

        return IsLevel(cell, level) ? 1 : 0;
    }

    protected override string WhyMisfit(object? cell) => $"'{TableRow.Brief(cell)}' names no group";
}
