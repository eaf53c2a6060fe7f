using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

/// <summary>Reads the cells of one column as one kind of value.</summary>
/// <param name="place">What a message calls the column's cell in a row.</param>
internal abstract class CellParser(Func<int, string> place)
{
    /// <summary>What its values are, unless they are plain numbers.</summary>
    public virtual string? Meaning => null;

    /// <summary>NaN if the cell is not of this kind.</summary>
    /// <param name="cell">One cell.</param>
    /// <param name="row">Its row's number.</param>
    /// <param name="position">Its place among the column's values.</param>
    public abstract double Parse(object? cell, int row, int position);

    /// <summary>For a cell that is neither of this kind nor a gap.</summary>
    public virtual FileException Misfit(object? cell, int row) => Mistake(row, cell switch
    {
        FaultyCell { Error: null } => "the cell holds a formula without a saved value; open the workbook and save it again",
        FaultyCell => $"the cell holds the error {TableRow.Brief(cell)}",
        TimeSpan => "the cell is a time, not a number or a date; format it as a number",
        _ => WhyMisfit(cell),
    });

    protected abstract string WhyMisfit(object? cell);

    protected string Place(int row) => place(row);

    protected FileException Mistake(int row, Phrase cause) => new($"{place(row)}: {cause}");
}
