using System.Text;
using System.Text.RegularExpressions;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Data.Matrices;
using Ulam.Formats.Data.Workbooks;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;

namespace Ulam.Formats.Data;

/// <summary>Gathers the inputs that the arguments of --data give.</summary>
internal sealed partial class DataFiles(InputNames names, DataOptions options)
{
    private readonly OrderedDictionary<string, DataInput> given = [];
    private readonly MissingValues missing = new(options);

    public IReadOnlyList<DataInput> Read(IEnumerable<string> arguments)
    {
        List<(string File, FileInputs Inputs)> headed = [];
        foreach (var argument in arguments.Select(DataArgument.Parse))
        {
            if (argument.Name is not { } name)
            {
                headed.Add((argument.Path, Load(argument)));
            }
            else if (!names.Declared.Any(input => input.Name == name))
            {
                throw NameMistakes.UnknownInput(name, [.. names.Declared.Select(input => input.Name)]);
            }
            else if (!names.IsOverridden(name))
            {
                Load(argument);
            }
        }

        headed.ForEach(file => WarnOfUnmatched(file.File, file.Inputs));
        WarnOfSharedLabels();
        return [.. given.Values];
    }

    private FileInputs Load(DataArgument argument)
    {
        var bytes = FileBytes.Read(argument.Path, "data file", DataLimits.FileBytes, ".csv", ".xlsx", ".json", ".tsv", ".xls")
            ?? throw new FileException($"{argument.Path} is larger than the limit of {DataLimits.FileBytes / DataLimits.Megabyte} MB");
        var read = WorkbookFile.Open(argument.Path, bytes) is { } workbook
            ? ReadTables(argument, workbook.Select(argument.Part))
            : ReadText(argument, bytes);
        foreach (var input in missing.Apply(read.Inputs))
        {
            Add(input);
        }

        return read;
    }

    private FileInputs ReadTables(DataArgument argument, Table[] tables) => argument.Name is { } name
        ? new FileInputs([MatrixTable.Read(name, tables, options)], [])
        : NamedColumns.Read(tables, names, options);

    private FileInputs ReadText(DataArgument argument, byte[] bytes)
    {
        // The code page matters only to names and labels that are not ASCII.
        string[] words = [.. names.Declared.SelectMany(input => input.Name.Split('_')).Where(word => !Ascii.IsValid(word)).Take(100)];
        List<Phrase> guesses = [];
        var text = TextDecoder.DecodeData(
            bytes, argument.Path, words.Length == 0 ? guesses.Add : options.Warn, words, text => JsonData.IsBroken(argument.Path, text));
        var read = ReadText(argument, text.TrimEnd('\u001A'));
        if (read.Inputs.Any(input => input.Labels?.Any(label => !Ascii.IsValid(label)) == true))
        {
            guesses.ForEach(options.Warn);
        }

        return read;
    }

    private FileInputs ReadText(DataArgument argument, string text)
    {
        var (name, path, part) = argument;
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new FileException($"{path} is empty");
        }

        if (Markup().IsMatch(text))
        {
            throw new FileException($"{path} is a web page or XML, whatever its name; open it in Excel, and save it as xlsx or CSV");
        }

        if (JsonData.Holds(path, text))
        {
            var json = part is null ? new JsonData(path, text) : throw new FileException($"{path} is JSON, so it has no sheet or cells");
            return name is null ? json.ReadInputs(names, options) : new FileInputs([json.ReadWhole(name, options)], []);
        }

        var tables = DelimitedText.Splittings(path, text);
        if (part is null)
        {
            return ReadTables(argument, tables);
        }

        var range = CellRange.Parse(part)
            ?? throw new FileException($"{path} is not a workbook, so it has no sheet '{part}'; a range of cells is written as B2:K11");

        // Only a text that names its separator is split in one way alone.
        if (tables.Length == 1)
        {
            options.Warn($"warning: {path}: in the range {range}, row 1 is the line 'sep=', which Excel does not show");
        }

        return ReadTables(argument, Array.ConvertAll(tables, table => table.Select(new Selection(range, SelectionKind.Typed))));
    }

    private void Add(DataInput input)
    {
        if (!given.TryAdd(input.Name, input))
        {
            throw new FileException($"both {given[input.Name].File} and {input.File} give the input '{input.Name}'; "
                + $"take it out of one, or give it by {Phrase.Option("set")}");
        }

        DataLimits.CheckNumbers(given.Values.Sum(each => (long)each.Value.Elements.Length), input.File);
    }

    /// <summary>Two columns of teams, or the same regions in two files, must not be numbered differently unnoticed.</summary>
    private void WarnOfSharedLabels()
    {
        var grouped = given.Values.Where(input => input.Labels is not null).Take(100).ToArray();
        foreach (var (one, other) in grouped.SelectMany((input, i) => grouped.Take(i).Select(earlier => (earlier, input))))
        {
            var numbers = one.Labels!.Index().ToDictionary(label => label.Item, label => label.Index);
            var shared = other.Labels!.Index().Where(label => numbers.ContainsKey(label.Item)).ToArray();
            if (2 * shared.Length >= Math.Min(numbers.Count, other.Labels!.Count)
                && Array.Find(shared, label => numbers[label.Item] != label.Index) is (var index, { } word))
            {
                options.Warn($"warning: '{TableRow.Brief(word)}' is group {numbers[word] + 1} of '{one.Name}', "
                    + $"but group {index + 1} of '{other.Name}', since each column numbers only the words that it holds");
            }
        }
    }

    /// <summary>A mistyped header must not leave an input at its default unnoticed.</summary>
    private void WarnOfUnmatched(string file, FileInputs inputs)
    {
        var labels = inputs.Titles;
        var matched = names.Match(labels).Select(match => match.Index).ToHashSet();
        var spare = labels.Where((label, index) => label is string && !TableRow.IsEmpty(label) && !matched.Contains(index))
            .Select(TableRow.Brief).ToArray();
        var open = names.Declared.Where(input => !given.ContainsKey(input.Name) && !names.IsOverridden(input.Name)).ToArray();
        var lacking = Array.Find(open, input => !input.HasDefault)
            ?? open.Take(100).FirstOrDefault(input => Spelling.Suggest(input.Name, spare) is not null);
        if (lacking is not null || matched.Count + inputs.Inputs.Count == 0)
        {
            var has = string.Join(", ", labels.Where(label => !TableRow.IsEmpty(label)).Take(20).Select(TableRow.Brief));
            var wanted = lacking is null ? "as an input is" : $"'{lacking.Name}'{(lacking.HasDefault ? ", which keeps its default" : "")}";
            options.Warn($"warning: {file} has nothing named {wanted}; it has: {has}");
        }
    }

    [GeneratedRegex(@"\A\s*<(\?xml|!doctype|html|table|meta|head)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
