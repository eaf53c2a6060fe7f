using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Language;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>What a file gives a model.</summary>
/// <param name="Inputs">Those that it has.</param>
/// <param name="Titles">All of its columns or keys, for a message on what it lacks.</param>
internal sealed record FileInputs(IReadOnlyList<DataInput> Inputs, IReadOnlyList<object?> Titles);

/// <summary>Reads a table whose header names inputs. Each such column is a vector.</summary>
internal static class NamedColumns
{
    /// <param name="tables">A workbook's sheets or a text's splittings, of which the one that names most inputs is read.</param>
    /// <param name="names">The model's inputs.</param>
    /// <param name="options">The user's.</param>
    public static FileInputs Read(Table[] tables, InputNames names, DataOptions options)
    {
        var headers = tables.Select(table => FindHeader(table, names)).OfType<Header>().ToArray();
        if (headers.Length == 0)
        {
            return Unmatched(tables);
        }

        var header = headers.MaxBy(each => (each.Rank, each.Table.Separator is null ? 0 : each.Row.Cells.Length))!;
        bool IsRival(Header other) => other != header && (other.Rank.IsNearValues || other.Rank.Inputs == Math.Max(header.Rank.Inputs, 1));
        if (header.Table.Separator is null && Array.Find(headers, IsRival) is { } rival)
        {
            options.Warn(
                $"warning: {header.Table.Name} is read, and {rival.Table.Name} is not; "
                    + $"to choose a sheet, give {Phrase.Option("data")} FILE#SHEET");
        }

        var inputs = ReadColumns(header, names, options);
        if (Array.Exists(inputs, input => input.Labels is not null) && MayBeTitle(header, tables))
        {
            options.Warn($"warning: {header.Table.Name}, row {header.Row.Number}: '{TableRow.Brief(header.Row.Lead)}' is read as "
                + $"the header of a column of groups, but may be a title, since the rows below it are wider");
        }

        return new FileInputs(inputs, header.Row.Cells);
    }

    /// <summary>Any text is a word, and so is a whole line that the wrong separator leaves unsplit.</summary>
    private static bool MayBeTitle(Header header, Table[] tables) => header.Row.Filled.Count() == 1
        && tables.Where(table => table.Name == header.Table.Name).SelectMany(table => Below(table, header.Row))
            .Any(row => row.Filled.Count() > 1);

    private static DataInput[] ReadColumns(Header header, InputNames names, DataOptions options)
    {
        var (table, row, matches, _) = header;
        var ofNumbers = matches.Select(match => match.Index).Where(index => Below(table, row).Any(each => TableRow.IsNumber(each[index])))
            .ToHashSet();
        matches.RemoveAll(match => names.IsOverridden(match.Input.Name));
        RefuseDoubles(table, row, matches);
        var units = UnitsRow.Find(Below(table, row));
        var body = new TableBody(table, row, (units ?? row).Number + 1, options);
        (string Name, int Index, string? Level)[] used =
        [
            .. matches.Select(match => (match.Input.Name, match.Index, (string?)null)),
            .. names.MatchLevels(row.Cells).Where(match => !ofNumbers.Contains(match.Index) && body.Holds(match.Index, match.Level))
                .DistinctBy(match => match.Input).Select(match => (match.Input.Name, match.Index, (string?)match.Level)),
        ];
        if (used.Length == 0)
        {
            return [];
        }

        List<string> notes = [];
        if (table.Top[0].Number < row.Number)
        {
            notes.Add($"what stands above the header in row {row.Number} is left out");
        }

        if (units is { } skipped)
        {
            notes.Add(UnitsRow.Describe(skipped));
            options.Warn($"note: {table.Name}: {notes[^1]}");
        }

        var columns = Array.ConvertAll(used, one => (one.Index, Values: NewColumn(body, row, one.Index, one.Level)));
        var vectors = body.Read(columns);
        CheckGaps(body, vectors, [.. used.Select(one => one.Index)], options);
        foreach (var (column, _) in columns.Zip(vectors).Where(pair => LooksLikeSerialDates(pair.First.Values, pair.Second)))
        {
            options.Warn($"warning: {table.Name}, {Place(body, row, column.Index)}: these are read as numbers; "
                + $"if they are Excel's dates, format them as dates, or subtract 25569 for the days since 1970-01-01");
        }

        return
        [
            .. used.Select((one, i) => new DataInput(one.Name, InputValue.Vector(vectors[i]), table.Name, Place(body, row, one.Index))
            {
                Labels = columns[i].Values.Labels,
                RowNumbers = body.RowNumbers,
                Notes = [.. columns[i].Values.Parser?.Meaning is { } meaning ? [meaning] : Array.Empty<string>(), .. notes, .. body.Notes],
            }),
        ];
    }

    private static TableRow[] Below(Table table, TableRow header) => [.. table.Top.SkipWhile(row => row.Number <= header.Number)];

    private static DataColumn NewColumn(TableBody body, TableRow header, int index, string? level)
    {
        var column = body.NewColumn(index, $"{header[index]}");
        if (level is not null)
        {
            column.Mark(level);
        }

        return column;
    }

    /// <summary>Excel counts the days of 1982 to 2064 so.</summary>
    private static bool LooksLikeSerialDates(DataColumn column, double[] values) =>
        column is { Parser: NumberParser, Title: { } title } && WordText.Key(title) is var key
        && (key.EndsWith("DATE", StringComparison.Ordinal) || key.StartsWith("DATE", StringComparison.Ordinal))
        && !Array.Exists(values, value => value is < 30_000 or > 60_000);

    private static string Place(TableBody body, TableRow header, int index) =>
        $"{new CellRange(body.RowNumbers[0], index, body.RowNumbers[^1], index)} ({TableRow.Brief(header[index])})";

    private static void CheckGaps(TableBody body, double[][] vectors, int[] indices, DataOptions options)
    {
        var gaps = vectors.Select((vector, i) => (Position: Array.FindIndex(vector, double.IsNaN), Index: indices[i]))
            .Where(gap => gap.Position >= 0).Order().ToArray();
        if (gaps is [var first, ..] && options.Gaps == GapRule.Refuse)
        {
            throw body.GapMistake(body.RowNumbers[first.Position], first.Index, DataOptions.RemedyForGaps);
        }

        body.WarnOfDashes();
    }

    /// <summary>A title may be an input's name too, but the row below it is the header, and has no numbers.</summary>
    private static Header? FindHeader(Table table, InputNames names) => table.Top
        .Select((row, i) =>
        {
            var matches = names.Match(row.Cells);
            bool Has(Func<object?, bool> test, int rows) =>
                matches.Exists(match => table.Top.Skip(i + 1).Take(rows).Any(below => test(below[match.Index])));
            var inputs = matches.DistinctBy(match => match.Input).Count();
            var rank = (inputs, Has(TableRow.IsNumber, 1), names.MatchLevels(row.Cells).Count, Has(TableRow.IsValue, 2));
            return new Header(table, row, matches, rank);
        })
        .Where(header => header.Matches.Count + header.Rank.Levels > 0)
        .MaxBy(header => (header.Rank, header.Rank is { Inputs: > 0, HasNumbers: false } ? header.Row.Filled.Count() : 0));

    private static void RefuseDoubles(Table table, TableRow header, List<(int Index, InputDeclaration Input)> matches)
    {
        if (matches.GroupBy(match => match.Input.Name, match => match.Index).FirstOrDefault(input => input.Count() > 1) is { } twice)
        {
            var columns = string.Join(" and ", twice.Take(2).Select(index => $"{Table.Letters(index)} ({TableRow.Brief(header[index])})"));
            throw table.Mistake(header.Number, $"columns {columns} both give the input '{twice.Key}'; rename one");
        }

        if (matches.GroupBy(match => match.Index, match => match.Input.Name).FirstOrDefault(column => column.Count() > 1) is { } shared)
        {
            throw table.Mistake(header.Number, $"column {Table.Letters(shared.Key)} ({TableRow.Brief(header[shared.Key])}) fits the inputs "
                + $"'{string.Join("' and '", shared.Take(2))}'; spell it exactly as one of them");
        }
    }

    /// <summary>No input is named, so the widest row stands for the header.</summary>
    private static FileInputs Unmatched(Table[] tables) => Array.Find(tables, table => table.Top.Count == 0)?.TopFault is { } fault
        ? throw fault
        : new FileInputs(
            [], tables.SelectMany(table => table.Top.Take(10)).DefaultIfEmpty(TableRow.Blank).MaxBy(row => row.Width).Cells);

    private sealed record Header(
        Table Table,
        TableRow Row,
        List<(int Index, InputDeclaration Input)> Matches,
        (int Inputs, bool HasNumbers, int Levels, bool IsNearValues) Rank);
}
