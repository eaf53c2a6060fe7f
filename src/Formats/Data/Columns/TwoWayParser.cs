using Ulam.Formats.Data.Cells;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

/// <summary>Reads values that countries write in two ways. Those that depend on the way, as 1,200 does, are settled last.</summary>
/// <param name="place">What a message calls the column's cell in a row.</param>
/// <param name="first">One way.</param>
/// <param name="second">The other.</param>
/// <param name="given">The user's word, if any.</param>
/// <typeparam name="TWay">Names the ways.</typeparam>
internal abstract class TwoWayParser<TWay>(Func<int, string> place, TWay first, TWay second, TWay? given) : CellParser(place)
    where TWay : struct, Enum
{
    private readonly List<(int Position, double Second)> ambiguous = [];
    private (object? Cell, int Row, bool IsSecond)? proof;

    /// <summary>The way that one of its own cells shows.</summary>
    public TWay? Proven => proof is { IsSecond: var isSecond } ? Way(isSecond) : null;

    public (object? Cell, int Row)? FirstAmbiguous { get; private set; }

    protected abstract string Noun { get; }

    public sealed override double Parse(object? cell, int row, int position)
    {
        var (one, other) = Read(cell, row);
        var needsSecond = double.IsNaN(one);
        if (needsSecond != double.IsNaN(other))
        {
            if (proof?.IsSecond != needsSecond)
            {
                Prove(cell, row, needsSecond);
            }
        }
        else if (!needsSecond && one != other)
        {
            FirstAmbiguous ??= (cell, row);
            ambiguous.Add((position, other));
        }

        return needsSecond ? other : one;
    }

    /// <param name="values">All that it has parsed.</param>
    /// <param name="wayOfFile">That of the rest of the file, which is asked for only if the column needs it.</param>
    public void Settle(double[] values, Func<TWay?> wayOfFile)
    {
        if (FirstAmbiguous is not var (cell, row))
        {
            return;
        }

        var (one, other) = Read(cell, row);
        var way = Proven ?? given ?? wayOfFile() ?? throw Mistake(
            row,
            $"'{TableRow.Brief(cell)}' is ambiguous, and nothing else in the file decides it; "
                + $"give {Option(first)} to read {Spell(one)}, or {Option(second)} to read {Spell(other)}");
        if (way.Equals(second))
        {
            ambiguous.ForEach(settled => values[settled.Position] = settled.Second);
        }
    }

    /// <summary>NaN for a way in which the cell is no value.</summary>
    protected abstract (double First, double Second) Read(object? cell, int row);

    /// <summary>The option that asks for a way.</summary>
    protected abstract Phrase Option(TWay way);

    /// <summary>A way, in the words that follow "needs".</summary>
    protected abstract string Describe(TWay way);

    protected abstract string Spell(double value);

    private TWay Way(bool isSecond) => isSecond ? second : first;

    private void Prove(object? cell, int row, bool isSecond)
    {
        if (given is { } asked && !asked.Equals(Way(isSecond)))
        {
            throw Mistake(row, $"'{TableRow.Brief(cell)}' is not a {Noun} with {Option(asked)}");
        }

        if (proof is { } earlier)
        {
            throw Mistake(row, $"'{TableRow.Brief(cell)}' needs {Describe(Way(isSecond))}, "
                + $"but '{TableRow.Brief(earlier.Cell)}' in row {earlier.Row} needs {Describe(Way(!isSecond))}; "
                + $"write the whole column one way");
        }

        proof = (cell, row, isSecond);
    }
}
