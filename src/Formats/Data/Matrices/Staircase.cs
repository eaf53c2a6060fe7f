namespace Ulam.Formats.Data.Matrices;

/// <summary>The shape of a loss triangle: after any full rows, each is shorter than the one before by the same step.</summary>
/// <param name="Lengths">Of each row, up to its last number.</param>
/// <param name="Step">1, or as many as a row's period has of the columns' periods.</param>
/// <param name="Steps">The rows that are shorter than the one before.</param>
internal sealed record Staircase(int[] Lengths, int Step, int Steps)
{
    public const string Reversal = "the newest row stands first, so the rows are read from the last one up";

    /// <summary>Whether it goes on until no shorter row could follow.</summary>
    public bool ReachesTip => Lengths[^1] <= Step;

    /// <summary>Whether the shape alone shows a triangle, and not a table that lacks a few values at its end.</summary>
    public bool IsCertain => ReachesTip && Steps > 1;

    public string Description =>
        $"a triangle of {Lengths.Length:N0} rows and {Lengths[0]:N0} columns, whose empty corner is read as missing";

    public static Staircase? Of(Grid grid)
    {
        int[] lengths = [.. Enumerable.Range(0, grid.Rows).Select(grid.Length)];
        int[] drops = [.. lengths.Zip(lengths.Skip(1), (above, below) => above - below).SkipWhile(drop => drop == 0)];

        // The first step is cut short where the columns end.
        return drops is [> 0 and var first, .. var rest] && first <= drops[^1] && rest.All(drop => drop == drops[^1])
            && lengths[0] == grid.Columns && lengths[^1] > 0
            ? new Staircase(lengths, drops[^1], drops.Length)
            : null;
    }

    public bool Holds(int row, int column) => column < Lengths[row];
}
