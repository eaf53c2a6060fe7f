using Spectre.Console;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Output;

internal sealed record Column(string Title, bool IsRightAligned = false)
{
    public static Column Figures(string title) => new(title, IsRightAligned: true);
}

/// <summary>A table for standard output: ruled on a terminal, and aligned plain text anywhere else.</summary>
internal sealed class TextTable(Column[] columns, IEnumerable<string[]> cells)
{
    // Spectre takes seconds over thousands of rows.
    private const int MaxRuledRows = 200;

    private readonly string[][] rows = [.. cells.Select(row => row.Select(Messages.Printable).ToArray())];

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<string[]> Rows => rows;

    public void Print()
    {
        if (Console.IsOutputRedirected || rows.Length > MaxRuledRows || !TryPrintRuled())
        {
            Console.WriteLine(ToString());
        }
    }

    public override string ToString()
    {
        var widths = Widths();
        return string.Join('\n', rows.Prepend([.. columns.Select(column => column.Title)]).Select(row =>
            string.Join("  ", row.Select(Pad)).TrimEnd()));

        string Pad(string cell, int i) => columns[i].IsRightAligned ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]);
    }

    private int[] Widths() => [.. columns.Select((column, i) => rows.Select(row => row[i].Length).Append(column.Title.Length).Max())];

    /// <summary>False on a terminal so narrow that Spectre would break numbers across lines.</summary>
    private bool TryPrintRuled()
    {
        if (Widths().Sum(width => width + 3) + 1 > AnsiConsole.Profile.Width)
        {
            return false;
        }

        var table = new Table().RoundedBorder().BorderColor(Color.Grey);
        foreach (var column in columns)
        {
            var title = new Text(column.Title, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(title) { Alignment = column.IsRightAligned ? Justify.Right : Justify.Left });
        }

        // Text, unlike a string, is not read as markup.
        Array.ForEach(rows, row => table.AddRow(row.Select(cell => new Text(cell))));
        AnsiConsole.Write(table);
        return true;
    }
}
