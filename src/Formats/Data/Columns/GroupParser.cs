using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Columns;

/// <summary>Numbers a column's words from 1, in sorted order.</summary>
/// <param name="place">What a message calls the column's cell in a row.</param>
/// <param name="title">The column's header or key.</param>
/// <param name="warn">Takes a line that the user should see.</param>
internal sealed class GroupParser(Func<int, string> place, string title, Action<Phrase> warn) : CellParser(place)
{
    /// <summary>Each word with its place in order of appearance.</summary>
    private readonly OrderedDictionary<string, int> firstRows = new(StringComparer.Ordinal);
    private long characters;

    public override string Meaning => "groups, numbered in sorted order";

    private (string Word, int Row) First => (firstRows.GetAt(0).Key, firstRows.GetAt(0).Value);

    public override double Parse(object? cell, int row, int position)
    {
        if (cell is not string text)
        {
            return double.NaN;
        }

        var word = text.Trim();
        if (firstRows.IndexOf(word) is >= 0 and var known)
        {
            return known;
        }

        // These mark a gap among numbers, but are likely names for a group.
        if (!WordText.IsWord(word) && !TableRow.IsDash(word) && word.ToUpperInvariant() is not ("NONE" or "ND" or "NAT" or "MISSING"))
        {
            return double.NaN;
        }

        characters += word.Length + 1;
        if (characters > InputRules.MaxLabelCharacters)
        {
            throw Mistake(row, $"the column's different words are longer than the limit of {InputRules.MaxLabelCharacters:N0} characters");
        }

        firstRows.Add(word, row);
        return firstRows.Count - 1;
    }

    /// <summary>Among numbers, a word in the first row is the likelier fault.</summary>
    public override FileException Misfit(object? cell, int row) => TableRow.IsValue(cell)
        ? Mistake(First.Row, $"'{TableRow.Brief(First.Word)}' is not a number or a date, but '{TableRow.Brief(cell)}' in row {row} is; "
            + $"a column of groups holds only words")
        : base.Misfit(cell, row);

    /// <summary>Gives the values their final numbers.</summary>
    /// <returns>The words, in the order of those numbers.</returns>
    public string[] Settle(double[] values)
    {
        if (firstRows.Keys.All(WordText.IsQuantity))
        {
            throw Mistake(First.Row, $"'{TableRow.Brief(First.Word)}' is not a number or a whole date; write a number without its unit, "
                + $"a date with its day and year, and a group's name with a letter first");
        }

        string[] labels = [.. firstRows.Keys.Order(StringComparer.OrdinalIgnoreCase).ThenBy(word => word, StringComparer.Ordinal)];
        var numbers = new int[labels.Length];
        for (var i = 0; i < labels.Length; i++)
        {
            numbers[firstRows.IndexOf(labels[i])] = i + 1;
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] = double.IsNaN(values[i]) ? double.NaN : numbers[(int)values[i]];
        }

        WarnOfDoubts(labels);
        return labels;
    }

    protected override string WhyMisfit(object? cell) => $"'{TableRow.Brief(cell)}' is not a word, but the cells above it are";

    private void WarnOfDoubts(string[] labels)
    {
        if (firstRows.TryGetValue(title.Trim(), out var repeated))
        {
            warn($"warning: {Place(repeated)}: this repeats the header, and is read as a group; if the table starts here, give its range");
        }

        if (labels.GroupBy(WordText.Likeness).FirstOrDefault(alike => alike.Count() > 1)?.ToArray() is [var one, var other, ..])
        {
            warn($"warning: {Place(firstRows[other])}: '{TableRow.Brief(other)}' and '{TableRow.Brief(one)}' are read as different groups");
        }

        if (Array.Find(labels, label => label.ToUpperInvariant() is "YES" or "Y" or "T") is { } yes
            && labels.All(label => label == yes || label.ToUpperInvariant() is "NO" or "N" or "F"))
        {
            warn($"warning: {Place(firstRows[yes])}: '{yes}' is read as group {Array.IndexOf(labels, yes) + 1} of {labels.Length}; "
                + $"for 1 in its rows and 0 in the others, end the input's name with _{yes.ToLowerInvariant()}");
        }
    }
}
