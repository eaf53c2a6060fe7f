using System.Text;
using System.Text.RegularExpressions;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;

namespace Ulam.Formats.Data;

/// <summary>Gathers the inputs that the arguments of --data give: FILE or NAME=FILE, where a workbook may be FILE#SHEET.</summary>
internal sealed partial class DataFiles(InputNames names, DataOptions options)
{
    private readonly Dictionary<string, (InputValue Value, string File)> given = [];
    private readonly List<(string File, FileInputs Inputs)> labelled = [];

    public static (string? Name, string Path, string? Sheet) Split(string argument)
    {
        var named = File.Exists(argument) ? Match.Empty : NamedFile().Match(argument);
        var (name, file) = named.Success ? (named.Groups[1].Value, named.Groups[2].Value) : (null, argument);
        var hash = File.Exists(file) ? -1 : file.LastIndexOf('#');
        return hash > 0 && File.Exists(file[..hash]) ? (name, file[..hash], file[(hash + 1)..]) : (name, file, null);
    }

    public Dictionary<string, InputValue> Read(IEnumerable<string> arguments)
    {
        foreach (var (name, path, sheet) in arguments.Select(Split))
        {
            if (name is null)
            {
                var inputs = Load(
                    path, sheet, json => json.ReadInputs(names, options), tables => NamedColumns.Read(tables, names, options));
                labelled.Add((path, inputs));
                foreach (var input in inputs.Values)
                {
                    Add(input.Key, input.Value, path);
                }
            }
            else if (!names.Declared.Any(input => input.Name == name))
            {
                throw NameMistakes.UnknownInput(name, [.. names.Declared.Select(input => input.Name)]);
            }
            else if (!names.IsOverridden(name))
            {
                Add(name, Load(path, sheet, json => json.ReadWhole(name), tables => MatrixTable.Read(tables, options)), path);
            }
        }

        labelled.ForEach(file => WarnOfUnmatched(file.File, file.Inputs));
        return given.ToDictionary(input => input.Key, input => input.Value.Value);
    }

    private T Load<T>(string path, string? sheet, Func<JsonData, T> fromJson, Func<Table[], T> fromTables)
    {
        var bytes = FileBytes.Read(path, "data file", DataLimits.FileBytes, ".csv", ".xlsx", ".json", ".tsv")
            ?? throw new FileException($"{path} is larger than the limit of {DataLimits.FileBytes / DataLimits.Megabyte} MB");
        if (Workbook.IsZip(bytes))
        {
            using var workbook = new Workbook(path, bytes);
            return fromTables(workbook.Sheets(sheet));
        }

        if (Workbook.IsCompoundFile(bytes))
        {
            throw new FileException($"{path} is an old Excel file or has a password; save it as xlsx or CSV, without a password");
        }

        // The code page matters only to the inputs whose names are not ASCII.
        string[] words = [.. names.Declared.SelectMany(input => input.Name.Split('_')).Where(word => !Ascii.IsValid(word)).Take(100)];
        var text = TextDecoder.Decode(bytes, path, words.Length == 0 ? _ => { } : options.Warn, words).TrimEnd('\u001A');
        if (sheet is not null)
        {
            throw new FileException($"{path} is not a workbook, so it has no sheet '{sheet}'");
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw new FileException($"{path} is empty");
        }

        return JsonData.Holds(path, text) ? fromJson(new JsonData(path, text)) : fromTables(DelimitedText.Splittings(path, text));
    }

    private void Add(string name, InputValue value, string file)
    {
        if (!given.TryAdd(name, (value, file)))
        {
            throw new FileException(
                $"both {given[name].File} and {file} give the input '{name}'; take it out of one, or give it by {Phrase.Option("set")}");
        }

        DataLimits.CheckNumbers(given.Values.Sum(input => (long)input.Value.Elements.Length), file);
    }

    /// <summary>A mistyped header must not leave an input at its default unnoticed.</summary>
    private void WarnOfUnmatched(string file, FileInputs inputs)
    {
        var labels = inputs.Labels;
        var matched = names.Match(labels).Select(match => match.Index).ToHashSet();
        var spare = labels.Where((label, index) => label is string && !TableRow.IsEmpty(label) && !matched.Contains(index))
            .Select(TableRow.Brief).ToArray();
        var open = names.Declared.Where(input => !given.ContainsKey(input.Name) && !names.IsOverridden(input.Name)).ToArray();
        var lacking = Array.Find(open, input => !input.HasDefault)
            ?? open.Take(100).FirstOrDefault(input => Spelling.Suggest(input.Name, spare) is not null);
        if (lacking is not null || matched.Count + inputs.Values.Count == 0)
        {
            var has = string.Join(", ", labels.Where(label => !TableRow.IsEmpty(label)).Take(20).Select(TableRow.Brief));
            var wanted = lacking is null ? "as an input is" : $"'{lacking.Name}'{(lacking.HasDefault ? ", which keeps its default" : "")}";
            options.Warn($"warning: {file} has nothing named {wanted}; it has: {has}");
        }
    }

    [GeneratedRegex(@"\A\s*([\p{L}_]\w*)\s*=\s*(.*)\z")]
    private static partial Regex NamedFile();
}
