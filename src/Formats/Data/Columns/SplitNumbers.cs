using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Columns;

/// <summary>
/// Looks for an unquoted 1,200 between commas in a row that leaves out its last, unused cell, and so is no longer than the header.
/// Such a row has its numbers and texts in a layout that is one cell longer than that of others.
/// </summary>
/// <param name="lastUsed">The last column that is read. A split after it does no harm.</param>
/// <param name="width">The header's.</param>
internal sealed class SplitNumbers(int lastUsed, int width)
{
    private const int MaxLayouts = 200;

    /// <summary>By a letter for each cell up to the last filled one.</summary>
    private readonly Dictionary<string, Layout> layouts = [];

    public void Add(TableRow row)
    {
        var kinds = string.Create(row.Width, row, (letters, row) =>
        {
            for (var i = 0; i < letters.Length; i++)
            {
                letters[i] = KindOf(row[i]);
            }
        });
        if (!layouts.TryGetValue(kinds, out var layout))
        {
            if (layouts.Count == MaxLayouts)
            {
                return;
            }

            layouts[kinds] = layout = new Layout(lastUsed + 1);
        }

        layout.Rows++;
        layout.OmitsCells |= row.Cells.Length < width;
        for (var column = 0; column <= lastUsed; column++)
        {
            layout.Longest[column] = Math.Max(layout.Longest[column], (row[column] as string)?.Length ?? 0);
            if (row[column] is string lead && row[column + 1] is string group && AreParts(lead, group))
            {
                var joint = (column, lead.Count(char.IsAsciiDigit));
                layout.Joints[joint] = layout.Joints.TryGetValue(joint, out var seen) ? (seen.First, seen.Rows + 1) : (row, 1);
            }
        }
    }

    /// <summary>The first doubtful row, and the column of the number's first part.</summary>
    public (TableRow Row, int Column)? Find() => layouts
        .SelectMany(longer => layouts.SelectMany(usual => Suspects(longer.Key, usual.Key)))
        .OrderBy(suspect => suspect.Row.Number)
        .Cast<(TableRow, int)?>()
        .FirstOrDefault();

    private static char KindOf(object? cell) => cell switch
    {
        _ when TableRow.IsEmpty(cell) => ' ',
        string text when char.IsLetter(text[0]) && !TableRow.IsMissing(text) => 't',
        _ => 'n',
    };

    private static bool AreParts(string lead, string group) =>
        lead is [.., >= '0' and <= '9'] && group is [>= '0' and <= '9', _, _] or [>= '0' and <= '9', _, _, '.', ..]
        && !double.IsNaN(NumberText.Read($"{lead},{group}").WithPoint);

    /// <summary>
    /// An age beside a height looks like a split number too, but does so in the usual rows as well, or is as long as their ages.
    /// </summary>
    private IEnumerable<(TableRow Row, int Column)> Suspects(string kinds, string usualKinds)
    {
        var (layout, usual) = (layouts[kinds], layouts[usualKinds]);
        var odd = layout.Joints
            .Where(joint => kinds.Length >= usualKinds.Length && !usual.Joints.ContainsKey(joint.Key)
                && usualKinds.StartsWith(kinds.Remove(joint.Key.Column + 1, 1), StringComparison.Ordinal))
            .ToArray();

        // Unless the file does leave cells out, a row that has this layout without a split shows it to be a sound one.
        return usual.OmitsCells || odd.Sum(joint => joint.Value.Rows) >= layout.Rows
            ? odd.Where(joint => joint.Key.Digits == 1 || joint.Key.Digits < usual.Longest[joint.Key.Column])
                .Select(joint => (joint.Value.First, joint.Key.Column))
            : [];
    }

    private sealed class Layout(int columns)
    {
        /// <summary>The length of each column's longest cell.</summary>
        public int[] Longest { get; } = new int[columns];

        public long Rows { get; set; }

        public bool OmitsCells { get; set; }

        /// <summary>The neighbours that could be one number, by the column and the digits of the first.</summary>
        public Dictionary<(int Column, int Digits), (TableRow First, long Rows)> Joints { get; } = [];
    }
}
