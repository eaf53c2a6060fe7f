using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>A column's numbers. Those that depend on the decimal mark, as 1,200 does, are settled last.</summary>
/// <param name="table">For messages.</param>
/// <param name="index">Counted from 0.</param>
/// <param name="label">Its header, if it has one.</param>
/// <param name="mendOfGap">What to do about a missing value.</param>
internal sealed class NumberColumn(Table table, int index, object? label, string mendOfGap)
{
    private readonly List<double> values = [];
    private readonly List<(int Position, double WithComma)> ambiguous = [];
    private TableRow? proof;

    public int Index => index;

    /// <summary>The decimal mark that one of its own cells shows.</summary>
    public DecimalMark? Proven { get; private set; }

    public TableRow? FirstAmbiguous { get; private set; }

    /// <summary>If it is set, a cell gives 1 where it names this group, and 0 where it names another.</summary>
    public string? Level { get; init; }

    public static bool IsLevel(object? cell, string level) => InputNames.Key($"{cell}") == level;

    public void Add(TableRow row, DecimalMark? given)
    {
        // "None" is a likely name for a group.
        if (Level is not null && !TableRow.IsEmpty(row[index]) && (!TableRow.IsMissing(row[index]) || IsLevel(row[index], "NONE")))
        {
            values.Add(IsLevel(row[index], Level) ? 1 : 0);
            return;
        }

        var reading = Reading.Of(row[index]);
        if (!reading.IsNumber)
        {
            throw Mistake(row, WhyNoNumber(row[index]));
        }

        if (reading.Proves is { } mark && mark != Proven)
        {
            if (given is not null && mark != given)
            {
                throw Mistake(row, $"'{TableRow.Brief(row[index])}' is not a number with {Phrase.Option("decimal", Word(given.Value))}");
            }

            if (proof is { } earlier)
            {
                throw Mistake(row, $"'{TableRow.Brief(row[index])}' needs a decimal {Word(mark)}, "
                    + $"but '{TableRow.Brief(earlier[index])}' in row {earlier.Number} needs a decimal {Word(Proven!.Value)}; "
                    + "write the whole column one way");
            }

            (Proven, proof) = (mark, row);
        }

        if (reading.IsAmbiguous)
        {
            FirstAmbiguous ??= row;
            ambiguous.Add((values.Count, reading.WithComma));
        }

        values.Add(double.IsNaN(reading.WithPoint) ? reading.WithComma : reading.WithPoint);
    }

    /// <param name="mark">The mark of the rest of the file, which is asked for only if the column needs it.</param>
    public double[] Finish(Func<DecimalMark?> mark)
    {
        if (FirstAmbiguous is { } row && (Proven ?? mark() ?? throw Undecided(row)) == DecimalMark.Comma)
        {
            ambiguous.ForEach(cell => values[cell.Position] = cell.WithComma);
        }

        return [.. values];
    }

    public string Place(TableRow row) =>
        $"{table.Name}, row {row.Number}, column {Table.Letters(index)}{(TableRow.IsEmpty(label) ? "" : $" ({TableRow.Brief(label)})")}";

    private static string Word(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    private string WhyNoNumber(object? cell) => cell switch
    {
        _ when TableRow.IsEmpty(cell) => table.Separator is null
            ? $"the cell is empty, or holds an error or a formula without a saved value; {mendOfGap}"
            : $"the cell is empty; {mendOfGap}",
        not string => "the cell is a date or a time, not a number",
        _ when TableRow.IsMissing(cell) => $"'{TableRow.Brief(cell)}' is not a number but a missing value; {mendOfGap}",
        _ when values.Count == 0 && $"{label}".Trim() is [_, ..] name && $"{name} {TableRow.Brief(cell)}" is var words
            && words.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_') && char.IsLetter(name[0]) && words.Length < 60 =>
            $"'{TableRow.Brief(cell)}' is not a number; if the column names groups, "
                + $"'input {words.Replace(' ', '_').ToLowerInvariant()}' is 1 in this group's rows and 0 in the others",
        _ => $"'{TableRow.Brief(cell)}' is not a number",
    };

    private FileException Undecided(TableRow row)
    {
        var reading = Reading.Of(row[index]);
        return Mistake(row, $"'{TableRow.Brief(row[index])}' is ambiguous, and nothing else in the file decides it; "
            + $"give {Phrase.Option("decimal", "point")} to read {reading.WithPoint}, "
            + $"or {Phrase.Option("decimal", "comma")} to read {reading.WithComma}");
    }

    private FileException Mistake(TableRow row, Phrase cause) => new($"{Place(row)}: {cause}");
}
