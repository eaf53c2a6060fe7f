using Ulam.Language;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>What a file gives a model.</summary>
/// <param name="Values">By the input's name.</param>
/// <param name="Labels">All of its columns or keys, for a message on what it lacks.</param>
internal sealed record FileInputs(Dictionary<string, InputValue> Values, IReadOnlyList<object?> Labels);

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

        var (table, row, matches, _) =
            headers.MaxBy(header => (header.Rank, header.Table.Separator is null ? 0 : header.Row.Cells.Length))!;
        if (table.Separator is null && Array.Find(headers, other => other.Table != table && other.Rank.HasNumbers) is { } rival)
        {
            options.Warn(
                $"warning: {table.Name} is read, and {rival.Table.Name} is not; "
                    + $"to choose a sheet, give {Phrase.Option("data")} FILE#SHEET");
        }

        matches.RemoveAll(match => names.IsOverridden(match.Input.Name));
        RefuseDoubles(table, row, matches);
        var body = new TableBody(table, row, row.Number + 1, options);
        (string Name, int Index, string? Level)[] used =
        [
            .. matches.Select(match => (match.Input.Name, match.Index, (string?)null)),
            .. names.MatchLevels(row.Cells).Where(match => body.Holds(match.Index, match.Level)).DistinctBy(match => match.Input)
                .Select(match => (match.Input.Name, match.Index, (string?)match.Level)),
        ];
        var vectors = used.Length == 0 ? [] : body.Read([.. used.Select(one => one.Index)], [.. used.Select(one => one.Level)]);
        return new FileInputs(used.Zip(vectors).ToDictionary(pair => pair.First.Name, pair => InputValue.Vector(pair.Second)), row.Cells);
    }

    /// <summary>A title may be an input's name too, but the row below it is the header, and has no numbers.</summary>
    private static Header? FindHeader(Table table, InputNames names) => table.Top
        .Select((row, i) =>
        {
            var matches = names.Match(row.Cells);
            var below = i + 1 < table.Top.Count ? table.Top[i + 1] : TableRow.Blank;
            var hasNumbers = matches.Exists(match => Reading.Of(below[match.Index]).IsNumber);
            var levels = names.MatchLevels(row.Cells).Count;
            return new Header(table, row, matches, (matches.DistinctBy(match => match.Input).Count(), hasNumbers, levels));
        })
        .Where(header => header.Matches.Count + header.Rank.Levels > 0)
        .MaxBy(header => header.Rank);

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
        Table Table, TableRow Row, List<(int Index, InputDeclaration Input)> Matches, (int Inputs, bool HasNumbers, int Levels) Rank);
}
