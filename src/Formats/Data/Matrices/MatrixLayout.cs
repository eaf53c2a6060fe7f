using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data.Matrices;

/// <summary>Where a matrix stands in a table, as far as its first rows show: under which header, and beside which labels.</summary>
internal sealed class MatrixLayout
{
    private readonly Table table;
    private readonly IReadOnlyList<TableRow> top;

    /// <summary>The place in <see cref="top"/> of the first row of data.</summary>
    private int start;

    public MatrixLayout(Table table, DataOptions options)
    {
        (this.table, top) = (table, table.Top);
        start = FindStart();
        Left = NumberRows.DefaultIfEmpty(First).Min(row => row.Indent);
        if (table.Selection?.Kind != SelectionKind.HeadedTable && start + 1 < top.Count && IsNumberedHeader())
        {
            (HasNumberedHeader, Header) = (true, top[start++]);
            Units = UnitsRow.Find([.. top.Skip(start)]);
            start += Units is null ? 0 : 1;
        }
        else if (start > 0 && start + 1 < top.Count && UnitsRow.NumbersColumns(First) && !top[start - 1].HasNumber)
        {
            (Header, Units) = (top[start - 1], top[start++]);
        }

        // The lower half of a matrix may leave out its empty cells.
        var widths = NumberRows.Select(row => row.Width).DefaultIfEmpty(First.Width).ToArray();
        var isWidening = widths.Length > 1 && First.Cells.Count(TableRow.IsNumber) <= Math.Min(widths.Length - 1, 2)
            && widths.Index().All(row => row.Item == widths[0] + row.Index);
        Header ??= FindHeader(isWidening ? widths[^1] : First.Width, options);
        var widest = isWidening && top.Count == DataLimits.HeaderRows ? table.Rows.Max(row => row.Width) : widths.Max();
        var isBounded = table.Separator is not null && !isWidening;
        Width = Header?.Width ?? (isBounded ? Math.Min(widest, First.Cells.Length) : widest);
        HasLabels = FindLabels();
        OddLabel = HasLabels ? null : FindOddLabel();
    }

    /// <summary>The first row of data.</summary>
    public TableRow First => top[start];

    public TableRow? Header { get; }

    public bool HasNumberedHeader { get; }

    /// <summary>A row of units under a numbered header, or of the columns' numbers. Any other is one more row above the matrix.</summary>
    public TableRow? Units { get; }

    /// <summary>The first column that is not empty.</summary>
    public int Left { get; }

    /// <summary>Whether that column holds the rows' labels.</summary>
    public bool HasLabels { get; }

    /// <summary>The first row that has a text, such as "Prior", in a first column of years. Only a triangle may have one.</summary>
    public TableRow? OddLabel { get; }

    /// <summary>The columns up to the last of the matrix.</summary>
    public int Width { get; }

    /// <summary>Whether the first row passes for data, but is as likely to be a header.</summary>
    public bool MayLackHeader { get; private set; }

    /// <summary>The rows above the matrix and its header.</summary>
    public IEnumerable<TableRow> Above => top.TakeWhile(row => row.Number < (Header ?? First).Number);

    private IEnumerable<TableRow> NumberRows => top.Skip(start).Where(row => row.HasNumber);

    private static double[] Numbers(IEnumerable<object?> cells) =>
        [.. cells.Select(Reading.Of).Select(reading => double.IsNaN(reading.WithPoint) ? reading.WithComma : reading.WithPoint)];

    /// <summary>Whether these numbers are all in full-width digits and the others are not, as with labels typed as text.</summary>
    private static bool AreWideLabels(IEnumerable<object?> cells, IEnumerable<object?> others) =>
        cells.Where(TableRow.IsNumber).ToArray() is [_, ..] labels && labels.All(cell => NumberText.IsWide($"{cell}"))
        && (labels.Length == 1 || LabelRuns.IsCount(Numbers(labels)) || LabelRuns.IsAges(Numbers(labels)))
        && others.Any(TableRow.IsNumber) && !others.Any(cell => TableRow.IsNumber(cell) && NumberText.IsWide($"{cell}"));

    private int FindStart()
    {
        var first = table.Selection?.Kind == SelectionKind.HeadedTable && top.Count > 1 ? 1 : NoteBlock.FirstNumbers(top);
        if (first < 0)
        {
            throw table.TopFault ?? new FileException(table.Selection is { Range: var range }
                ? $"{table.Name}: no numbers were found in {range}"
                : $"{table.Name}: no numbers were found; a matrix has commas, semicolons or tabs between the numbers of a row");
        }

        // A row of nothing but gaps belongs to the data.
        while (first > 0 && top[first - 1].Filled.All(TableRow.IsMissing))
        {
            first--;
        }

        return first;
    }

    /// <summary>Columns may be headed by years, ages or 1, 2, 3. Only the corner tells such a header from a row of data.</summary>
    private bool IsNumberedHeader()
    {
        var (row, below) = (First, top.Skip(start + 1).Where(each => each.HasNumber).ToArray());
        var (corner, cells) = (row[Left], row.Cells.Take(row.Width).Skip(Left + 1).ToArray());
        var hasHeaderAbove = Enumerable.Range(0, start).Any(place => top[place].Width >= row.Width && !IsNote(place));
        if (!hasHeaderAbove && AreWideLabels(row.Cells, below.SelectMany(each => each.Cells.Skip(Left + 1))))
        {
            return true;
        }

        var (labels, side) = (Numbers(cells.Where(TableRow.IsNumber)), Numbers(below.Select(each => each[Left])));
        var isWord = WordText.IsWord(corner) && !WordText.IsQuantity((string)corner!);
        if (labels is [] || below is [] || !(isWord || TableRow.IsEmpty(corner)) || LabelRuns.IsEarlierYears(corner))
        {
            return false;
        }

        var isAllNumbers = labels.Length == cells.Length;
        var isConsecutive = isAllNumbers && labels is not [not 0] && labels.Index().All(label => label.Item == labels[0] + label.Index);
        var isOverNumbers = !double.IsNaN(side[0]) || IsRunWithTexts(below);
        if (LabelRuns.IsAges(labels) && (isWord || !hasHeaderAbove) && (isOverNumbers || Array.Exists(cells, WordText.IsWord)))
        {
            return true;
        }

        // A note may be as wide as the table, but it is marked as one or stands apart.
        if (hasHeaderAbove && !(isWord && isOverNumbers && (LooksLikeNote(start - 1) || top[start - 1].Width < row.Width)))
        {
            return false;
        }

        if (isOverNumbers)
        {
            // An empty corner over numbers may be a missing value instead.
            side = IsRunWithTexts(below) ? Array.FindAll(side, label => !double.IsNaN(label)) : side;
            return isConsecutive || labels.SequenceEqual(side)
                || (LabelRuns.IsOrdered(labels) && (isWord || (side.Length > 1 && LabelRuns.IsOrdered(side))));
        }

        var isHeader = isConsecutive && (!isWord || DateReading.Of(below[0][Left]).IsDate);
        MayLackHeader = isConsecutive && !isHeader;
        return isHeader;
    }

    /// <summary>Whether a row above the table belongs to notes that hold numbers, and so is no header however wide it is.</summary>
    private bool IsNote(int place) =>
        top.Take(start).Skip(place).Any(row => row.HasNumber) || (top.Take(place).Any(row => row.HasNumber) && LooksLikeNote(place));

    private bool LooksLikeNote(int place) => NoteBlock.IsMarked(top[place]) || top[place].Number + 1 < top[place + 1].Number;

    private TableRow? FindHeader(int width, DataOptions options)
    {
        if (start > 0 && table.Selection?.Kind == SelectionKind.HeadedTable)
        {
            return top[start - 1];
        }

        // A first row that has its label and no values, as the returns of a first day have, holds no number either.
        var gaps = top.Take(start).Reverse()
            .TakeWhile(row => row.Indent == Left && row.Cells.Skip(Left + 1).All(cell => TableRow.IsGap(cell) || WordText.IsError(cell)))
            .Count();
        if (gaps > 0 && start > gaps && top[start - gaps - 1].Width >= width && width > Left + 1 && !top[start - gaps - 1].HasNumber)
        {
            if (options.Gaps == GapRule.Refuse)
            {
                options.Warn($"warning: {table.Name}, row {top[start - gaps].Number}: it has no numbers, and is left out; "
                    + $"to read it as missing values, give {Phrase.Option("missing", "keep")}");
            }
            else
            {
                start -= gaps;
            }
        }

        return start > 0 && top[start - 1].Width >= width && !IsNote(start - 1) ? top[start - 1] : null;
    }

    private bool HasTextOnLeft(TableRow row) => !TableRow.IsNumber(row[Left]) && !TableRow.IsGap(row[Left]);

    private bool IsRunWithTexts(TableRow[] rows) =>
        Array.Exists(rows, HasTextOnLeft) && LabelRuns.IsRun(Numbers(rows.Select(row => row[Left]).Where(TableRow.IsNumber)));

    private TableRow? FindOddLabel()
    {
        TableRow[] rows = [.. NumberRows];
        rows = rows is [_, .., var last] && WordText.IsTotal(last.Lead) ? rows[..^1] : rows;
        return IsRunWithTexts(rows) ? rows.First(HasTextOnLeft) : null;
    }

    /// <summary>R and pandas leave the corner above their row labels empty.</summary>
    private bool FindLabels()
    {
        var side = NumberRows.Select(row => row[Left]).ToList();
        return (Header is { } header && TableRow.IsEmpty(header[Left]))
            || !(side.Exists(TableRow.IsNumber) || side.TrueForAll(TableRow.IsMissing))
            || (side.Count > 1 && AreWideLabels(side, NumberRows.SelectMany(row => row.Cells.Skip(Left + 1))));
    }
}
