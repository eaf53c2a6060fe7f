using Spectre.Console;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;

namespace Ulam.Client.Terminal;

/// <summary>Fits tables to a terminal, so that no number is broken across lines.</summary>
internal static class TerminalTable
{
    // Spectre takes seconds over thousands of rows.
    private const int MaxRuledRows = 200;

    public static void Print(this TextTable table) => Print([new ResultTable(table)]);

    /// <summary>Prints the tables of one result in one style: ruled if they all fit so, and plain if not.</summary>
    public static void Print(IReadOnlyList<ResultTable> tables)
    {
        var room = Console.IsOutputRedirected ? int.MaxValue : AnsiConsole.Profile.Width;
        var isRuled = !Console.IsOutputRedirected && tables.All(part =>
            part.Table.Rows.Count <= MaxRuledRows && part.Table.Width + part.Table.Columns.Count + 3 <= room);
        foreach (var (index, part) in tables.Index())
        {
            if (index > 0)
            {
                Console.WriteLine(part.Heading is null ? "" : $"\n{part.Heading}");
            }

            if (isRuled)
            {
                AnsiConsole.Write(Ruled(part.Table));
            }
            else
            {
                Console.WriteLine(string.Join("\n\n", Fit(part.Table, room)));
            }

            if (part.Summary is not null)
            {
                Console.WriteLine(part.Summary);
            }
        }
    }

    /// <summary>Leaves out dispensable columns, the last first; then cuts the figures into equal parts, each with the labels.</summary>
    public static TextTable[] Fit(TextTable table, int room)
    {
        List<int> kept = [.. Enumerable.Range(0, table.Columns.Count)];
        while (table.Only(kept).Width > room && kept.FindLastIndex(i => table.Columns[i].IsDispensable) is >= 0 and var spare)
        {
            kept.RemoveAt(spare);
        }

        int[] labels = [.. kept.Take(table.Labels)], figures = [.. kept.Skip(table.Labels)];
        return Enumerable.Range(1, figures.Length)
            .Select(count => figures.Chunk((figures.Length + count - 1) / count).Select(part => table.Only([.. labels, .. part])).ToArray())
            .FirstOrDefault(parts => parts.All(part => part.Width <= room)) ?? [table];
    }

    private static Table Ruled(TextTable text)
    {
        var table = new Table().RoundedBorder().BorderColor(Color.Grey);
        foreach (var column in text.Columns)
        {
            var title = new Text(column.Title, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(title) { Alignment = column.IsRightAligned ? Justify.Right : Justify.Left });
        }

        // Text, unlike a string, is not read as markup.
        foreach (var row in text.Rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        return table;
    }
}
