using System.Globalization;
using System.Text.RegularExpressions;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>The draws in some files, each of which is one chain unless it has a column that names them.</summary>
internal sealed partial class DrawTable
{
    private const string EndOfWarmup = "# Adaptation terminated";

    private static readonly string[] ChainColumns = [".chain", "chain__", "chain"];

    /// <summary>R names a column of row numbers with nothing.</summary>
    private static readonly string[] CountingColumns = ["", ".iteration", ".draw", "iteration", "iter", "draw"];

    private readonly OrderedDictionary<(int File, double Chain), List<double[]>> chains = [];
    private string[] names = [];

    public int Chains => chains.Count;

    public int Length => chains.GetAt(0).Value.Count;

    /// <summary>The greatest depth of a trajectory, as a comment of CmdStan's states it; else Stan's default.</summary>
    public int MaxDepth { get; private set; } = 10;

    /// <summary>The columns that are no counters. Of those that end in two underscores, Stan's own, only the log density is one.</summary>
    public IEnumerable<string> Quantities =>
        names.Where(
            (name, i) => i != ChainColumn && !IsCounter(name) && (name == "lp__" || !name.EndsWith("__", StringComparison.Ordinal)));

    private int ChainColumn => ChainColumns.Select(name => Array.IndexOf(names, name)).FirstOrDefault(place => place >= 0, -1);

    /// <summary>A column, chain after chain; null if there is none of that name.</summary>
    public double[]? this[string name] =>
        Array.IndexOf(names, name) is >= 0 and var column ? [.. chains.Values.SelectMany(rows => rows.Select(row => row[column]))] : null;

    public static DrawTable Read(string[] paths, Action<Phrase> warn)
    {
        var table = new DrawTable();
        foreach (var (number, path) in paths.Index())
        {
            table.Add(number, path, FileBytes.ReadText(path, "file of draws", DataLimits.FileBytes, warn, ".csv"));
        }

        if (table.chains.Values.FirstOrDefault(rows => rows.Count != table.Length) is { } uneven)
        {
            throw new FileException($"the chains must be of one length, but one has {table.Length:N0} draws and another {uneven.Count:N0}");
        }

        return table.Quantities.Any() ? table : throw new FileException($"{paths[0]} has no column of draws");
    }

    private static double? Number(string cell, char? separator) => cell.ToUpperInvariant() switch
    {
        "" or "NA" or "NAN" or "-NAN" => double.NaN,
        "INF" or "+INF" => double.PositiveInfinity,
        "-INF" => double.NegativeInfinity,
        "TRUE" => 1,
        "FALSE" => 0,
        _ => double.TryParse(
            separator == ',' ? cell : cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null,
    };

    /// <summary>A spreadsheet's error in the first column is a bad cell, and no comment.</summary>
    [GeneratedRegex(@"^#(?!N/A|NAME\?|[A-Z/0]+!).*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^#\s*max_(?:tree)?depth\s*=\s*([0-9]{1,4})", RegexOptions.Multiline)]
    private static partial Regex StatedDepth();

    [GeneratedRegex(@"\A([^.]+)\.([0-9]+(?:\.[0-9]+)*)\z")]
    private static partial Regex StanElement();

    /// <summary>Beside our own counters, a plain word is the name of an output.</summary>
    private bool IsCounter(string name) => CountingColumns.Contains(name) && (name is "" or ['.', ..] || !names.Contains(".chain"));

    private void Add(int file, string path, string text)
    {
        MaxDepth = StatedDepth().Match(text) is { Success: true } stated
            ? int.Parse(stated.Groups[1].Value, CultureInfo.InvariantCulture)
            : MaxDepth;

        // Comments become blank lines, so that rows keep their numbers.
        var lastOfWarmup = text.AsSpan(0, Math.Max(text.IndexOf(EndOfWarmup, StringComparison.Ordinal), 0)).Count('\n');
        var table = DelimitedText.Splittings(path, Comment().Replace(text, "")).MaxBy(split => split.Top is [var top, ..] ? top.Width : 0)!;
        var titles = Titles(table);
        names = file == 0 || titles.SequenceEqual(names)
            ? titles
            : throw new FileException($"{path} has other columns than the file before it");
        var (before, chainColumn) = (chains.Count, ChainColumn);
        foreach (var row in table.Rows.Skip(1).Where(row => row.Number > lastOfWarmup))
        {
            var numbers = new double[row.Cells.Length == names.Length
                ? names.Length
                : throw table.Mistake(row.Number, $"it has {row.Cells.Length} cells, but the header has {names.Length}")];
            for (var i = 0; i < numbers.Length; i++)
            {
                numbers[i] = Number((string)row[i]!, table.Separator) ?? (names[i] == "" ? 0
                    : throw table.Mistake(
                        row.Number, $"'{TableRow.Brief(row[i])}', in the column '{TableRow.Brief(names[i])}', is not a number"));
            }

            var key = (file, chainColumn < 0 ? 0 : numbers[chainColumn]);
            chains.TryAdd(key, []);
            chains[key].Add(numbers);
        }

        if (chains.Count == before)
        {
            throw new FileException($"{path} has no draws");
        }
    }

    /// <summary>CmdStan writes m[1,2] as m.1.2.</summary>
    private static string[] Titles(Table table)
    {
        var header = table.Top is [var top, ..] ? top : throw table.TopFault ?? new FileException($"{table.Name} is empty");
        var titles = Array.ConvertAll(header.Cells, cell => (string)cell!);
        if (titles.All(title => title != "" && Number(title, table.Separator) is not null))
        {
            throw table.Mistake(header.Number, "it must name the columns");
        }

        if (titles.CountBy(title => title).FirstOrDefault(title => title.Value > 1).Key is { } twice)
        {
            throw table.Mistake(header.Number, $"two columns are named '{TableRow.Brief(twice)}'");
        }

        return !titles.Contains("lp__") ? titles : Array.ConvertAll(
            titles, title => StanElement().Replace(title, match => $"{match.Groups[1].Value}[{match.Groups[2].Value.Replace('.', ',')}]"));
    }
}
