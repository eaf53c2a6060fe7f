using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Finds where a table starts, under notes that may hold numbers of their own, as "Table Identity:, 17" does.</summary>
internal static class NoteBlock
{
    /// <summary>The place among the rows of the table's first one that holds a number; -1 if none does.</summary>
    public static int FirstNumbers(IReadOnlyList<TableRow> rows)
    {
        var notes = rows.TakeWhile(MayBeNote).Count();
        int[] numbered = [.. Enumerable.Range(0, Math.Min(notes + 1, rows.Count)).Where(i => rows[i].HasNumber)];
        for (var i = numbered.Length - 1; i > 0; i--)
        {
            if (StartsTable(rows, numbered[i - 1], numbered[i]))
            {
                return numbered[i];
            }
        }

        return numbered is [var first, ..] ? first : -1;
    }

    /// <summary>Whether it starts as a comment does, or with a key such as "Source:".</summary>
    public static bool IsMarked(TableRow row) => row.Lead is string text && text.Trim() is ['#', _, ..] or [.., ':' or '=' or '\uFF1A'];

    private static bool MayBeNote(TableRow row) => !row.HasNumber || IsMarked(row) || row.Filled.Count() == 1
        || (WordText.IsWord(row.Lead) && $"{row.Lead}".Any(char.IsLetter) && row.Cells.Count(TableRow.IsNumber) <= 2);

    /// <summary>Rows of data with words for labels look like notes too, so something must part the two.</summary>
    /// <param name="rows">The first rows.</param>
    /// <param name="last">The place of the last row that has a number before the start.</param>
    /// <param name="start">The place of the row in question.</param>
    private static bool StartsTable(IReadOnlyList<TableRow> rows, int last, int start)
    {
        var (note, row, next) = (rows[last], rows[start], start + 1 < rows.Count ? rows[start + 1] : rows[start]);

        // Some files have a blank line after every row.
        var spacing = Math.Max(next.Number - row.Number, 1);
        var isParted = Enumerable.Range(last, start - last).Any(i => rows[i + 1].Number - rows[i].Number > spacing);
        var isAlike = note.Width == row.Width && TableRow.IsNumber(note.Lead) == TableRow.IsNumber(row.Lead);
        var hasHeader = rows.Take(start).Skip(last + 1).Any(between => between.Filled.Skip(1).Any(WordText.IsWord))
            || (TableRow.IsValue(next.Lead) && !TableRow.IsValue(row[next.Indent]))
            || (row.Indent > next.Indent && row.Width > note.Width);
        if (IsMarked(row))
        {
            return false;
        }

        if (IsMarked(note))
        {
            return isParted || hasHeader || !isAlike || start > last + 1;
        }

        // The rows of a lower half differ in width too, but only by one, and all start alike.
        var startsUnlike = TableRow.IsNumber(row.Lead) && (!TableRow.IsNumber(note.Lead) || row.Width > note.Width + 1);
        return hasHeader ? isParted || !isAlike : isParted && startsUnlike;
    }
}
