using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Columns;

/// <summary>A column's values, with NaN for its gaps. Its first value says whether they are numbers, dates or groups.</summary>
/// <param name="place">What a message calls its cell in a row.</param>
/// <param name="options">The user's.</param>
internal sealed class DataColumn(Func<int, string> place, DataOptions options)
{
    private readonly List<double> values = [];

    /// <summary>The texts among the gaps before the first value. They may turn out to name groups, as "None" does.</summary>
    private readonly List<(string Text, int Row, int Position)> leadingGaps = [];

    /// <summary>The header or key, if the column may hold groups.</summary>
    public string? Title { get; init; }

    /// <summary>Null while there are only gaps.</summary>
    public CellParser? Parser { get; private set; }

    /// <summary>The row of the first dash that was taken for a gap.</summary>
    public int? FirstDash { get; private set; }

    /// <summary>For groups, once it is finished.</summary>
    public string[]? Labels { get; private set; }

    /// <summary>Makes it an indicator of one group.</summary>
    public void Mark(string level) => Parser = new IndicatorParser(place, level);

    public void Add(object? cell, int row)
    {
        if (Parser is null && !TableRow.IsGap(cell))
        {
            Start(cell);
        }

        var value = Parser?.Parse(cell, row, values.Count) ?? double.NaN;
        if (double.IsNaN(value))
        {
            AddGap(cell, row);
        }

        values.Add(value);
    }

    /// <param name="markOfFile">The decimal mark of the rest of the file, which is asked for only if the column needs it.</param>
    /// <param name="orderOfFile">The same for the order of day and month.</param>
    public double[] Finish(Func<DecimalMark?> markOfFile, Func<DateOrder?> orderOfFile)
    {
        double[] finished = [.. values];
        (Parser as NumberParser)?.Settle(finished, markOfFile);
        (Parser as DateParser)?.Settle(finished, orderOfFile);
        Labels = (Parser as GroupParser)?.Settle(finished);
        return finished;
    }

    private void Start(object? cell)
    {
        Parser = cell switch
        {
            _ when DateReading.Of(cell).IsDate => new DateParser(place, options),
            _ when Title is not null && WordText.IsWord(cell) => new GroupParser(place, Title, options.Warn),
            _ => new NumberParser(place, options.Decimal),
        };
        if (Parser is GroupParser)
        {
            FirstDash = null;
            leadingGaps.ForEach(gap => values[gap.Position] = Parser.Parse(gap.Text, gap.Row, gap.Position));
        }
    }

    private void AddGap(object? cell, int row)
    {
        if (Parser is not null && !TableRow.IsGap(cell))
        {
            throw Parser.Misfit(cell, row);
        }

        FirstDash ??= TableRow.IsDash(cell) ? row : null;
        if (Parser is null && cell is string { Length: > 0 } text)
        {
            leadingGaps.Add((text, row, values.Count));
        }
    }
}
