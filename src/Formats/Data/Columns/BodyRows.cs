using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Columns;

/// <summary>Picks a table's rows of data: those from its first on, without a total and any notes at the end.</summary>
/// <param name="table">The table.</param>
/// <param name="header">Its header or, without one, its first row of numbers.</param>
/// <param name="firstRow">The number of the first row that may hold data.</param>
/// <param name="options">The user's.</param>
internal sealed class BodyRows(Table table, TableRow header, int firstRow, DataOptions options)
{
    /// <summary>The last rows, which are held back until it is known what they are.</summary>
    private const int HeldRows = 30;

    private readonly List<int> numbers = [];
    private int blanks;

    /// <summary>Those of the rows that were read.</summary>
    public IReadOnlyList<int> Numbers => numbers;

    /// <summary>What was left out.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The last row before the first blank one, if more rows were read after that.</summary>
    public int? BeforeBlank { get; private set; }

    /// <summary>In a table of one column, a blank row is how a missing value looks.</summary>
    private bool BlanksAreGaps => options.Gaps != GapRule.Refuse && header.Width - header.Indent == 1;

    /// <summary>It can be enumerated once.</summary>
    public IEnumerable<TableRow> Read()
    {
        var (next, fillsBlanks) = (firstRow, BlanksAreGaps);
        foreach (var row in WithoutEnding())
        {
            for (; fillsBlanks && next < row.Number; next++)
            {
                numbers.Add(next);
                yield return new TableRow(next, []);
            }

            if (next < row.Number && numbers.Count > 0)
            {
                BeforeBlank ??= next - 1;
                blanks += row.Number - next;
            }

            numbers.Add(row.Number);
            next = row.Number + 1;
            yield return row;
        }

        NoteBlanks();
    }

    private void NoteBlanks()
    {
        if (BeforeBlank + 1 is not { } first)
        {
            return;
        }

        Notes.Add(blanks == 1 ? $"row {first} is blank, and is left out" : $"{blanks:N0} blank rows are left out, from row {first} on");
        if (table.HidesErrors)
        {
            options.Warn($"warning: {table.Name}, row {first}: it is left out, since it is blank or holds only errors");
        }
        else if (table.Selection is not null)
        {
            options.Warn($"note: {table.Name}: {Notes[^1]}");
        }
    }

    private IEnumerable<TableRow> WithoutEnding()
    {
        Queue<TableRow> held = [];
        foreach (var row in table.Rows.SkipWhile(row => row.Number < firstRow))
        {
            if (held.Count == HeldRows)
            {
                yield return held.Dequeue();
            }

            held.Enqueue(row);
        }

        TableRow[] last = [.. held];
        if (FirstFootnote(last) is { } footnote)
        {
            Notes.Add($"the notes in {CellRange.Rows(last[footnote].Number, last[^1].Number)} are left out");
            options.Warn($"note: {table.Name}: {Notes[^1]}");
            last = last[..footnote];
        }

        if (last is [_, .., var total] && WordText.IsTotal(total.Lead))
        {
            var label = TableRow.Brief(total.Lead);
            Notes.Add($"row {total.Number} ({label}) is left out");
            options.Warn($"warning: {table.Name}, row {total.Number}: the last row is left out, since it is labelled '{label}'");
            last = last[..^1];
        }

        foreach (var row in last)
        {
            yield return row;
        }
    }

    /// <summary>Notes have no numbers. The first is marked as one, or is a sentence that stands apart or under a value.</summary>
    private int? FirstFootnote(TableRow[] rows)
    {
        var earliest = Array.FindLastIndex(rows, row => row.HasNumber || !WordText.IsWord(row.Lead)) + 1;
        for (var i = Math.Max(earliest, 1); i < rows.Length; i++)
        {
            var (row, above) = (rows[i], rows[i - 1]);
            var spacing = above.Number - (i > 1 ? rows[i - 2].Number : header.Number);
            var isApart = row.Number - above.Number > Math.Max(spacing, 1);
            var isShorter = row.Filled.Count() == 1 && above.Filled.Count() > 1;
            var isUnderValue = TableRow.IsValue(above[row.Indent]);
            var hasSentence = rows[i..].Any(each => TableRow.Brief(each.Lead).Contains(' '));
            var isUnlikeData = new[] { isApart, isShorter, isUnderValue }.Count(sign => sign) >= 2;
            if (IsMarked(row) ? !IsMarked(above) && (isApart || isShorter || above.HasNumber) : hasSentence && isUnlikeData)
            {
                return i;
            }
        }

        return null;
    }

    private static bool IsMarked(TableRow row) =>
        WordText.IsWord(row.Lead) && ((string)row.Lead!).Trim() is var text
        && (text[0] is '*' or '#' || text.EndsWith(':') || text.Contains(": ", StringComparison.Ordinal));
}
