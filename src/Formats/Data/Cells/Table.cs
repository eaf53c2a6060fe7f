using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Cells;

/// <summary>A sheet of a workbook, or a text file as one separator splits it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Rows">Those that are not blank. Each enumeration reads them anew.</param>
/// <param name="Separator">Null for a sheet.</param>
internal sealed record Table(string Name, IEnumerable<TableRow> Rows, char? Separator = null)
{
    /// <summary>The first rows, up to any that this separator cannot split.</summary>
    public IReadOnlyList<TableRow> Top => field ??= ReadTop();

    /// <summary>With a text file's wrong separators it is no fault; with the right one, it comes again as the rows are read.</summary>
    public FileException? TopFault { get; private set; }

    /// <summary>Null unless the user chose a part of the table.</summary>
    public Selection? Selection { get; private init; }

    /// <summary>Whether its reader gives a cell with an error as an empty one.</summary>
    public bool HidesErrors { get; init; }

    /// <summary>The selected rows with all their cells, which show a text's separator better than a few columns do.</summary>
    public Table WholeRows
    {
        get => field ?? this;
        private init;
    }

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>The cells keep their rows and columns, so that messages name them as the user sees them.</summary>
    public Table Select(Selection selection)
    {
        var range = selection.Range;
        var rows = Rows.SkipWhile(row => row.Number < range.Top).TakeWhile(row => row.Number <= range.Bottom);
        var cropped = rows.Select(range.Crop);
        return new Table(Name, range.HasLastRow ? cropped : WithoutEmptyEnd(cropped), Separator)
        {
            Selection = selection,
            HidesErrors = HidesErrors,
            WholeRows = new Table(Name, rows, Separator),
        };
    }

    /// <summary>What a user writes to read these cells.</summary>
    public string Address(CellRange range) => $"{Name}{(Separator is null ? '!' : '#')}{range}";

    public FileException Mistake(int row, string cause) => new($"{Name}, row {row}: {cause}");

    /// <summary>Whole columns end where their own cells do, though their neighbours may go on.</summary>
    private static IEnumerable<TableRow> WithoutEmptyEnd(IEnumerable<TableRow> rows)
    {
        List<TableRow> held = [];
        foreach (var row in rows)
        {
            held.Add(row);
            if (row.Width > 0 || Array.Exists(row.Cells, cell => cell is FaultyCell))
            {
                foreach (var kept in held)
                {
                    yield return kept;
                }

                held.Clear();
            }
        }
    }

    private List<TableRow> ReadTop()
    {
        List<TableRow> top = [];
        try
        {
            foreach (var row in Rows.Take(DataLimits.HeaderRows))
            {
                top.Add(row);
            }
        }
        catch (FileException fault) when (Separator is not null)
        {
            TopFault = fault;
        }

        return top;
    }
}

/// <summary>The cells that a user asked for.</summary>
internal sealed record Selection(CellRange Range, SelectionKind Kind);

internal enum SelectionKind
{
    /// <summary>Written out, as B2:K11.</summary>
    Typed,

    /// <summary>A workbook's named range.</summary>
    Named,

    /// <summary>A workbook's table, whose first row is sure to be a header.</summary>
    HeadedTable,
}
