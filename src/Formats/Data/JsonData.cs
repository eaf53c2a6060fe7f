using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Data;

/// <summary>Stan's layout: an object of numbers, lists of numbers, and lists of a matrix's rows.</summary>
internal sealed partial class JsonData(string path, string text)
{
    private static readonly JsonReaderOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    // Stan and Python write these words bare, which JSON does not allow.
    private readonly byte[] bytes = Encoding.UTF8.GetBytes(
        text.Contains("Inf", StringComparison.Ordinal) || text.Contains("NaN", StringComparison.Ordinal)
            ? StringOrBareWord().Replace(text, match => match.ValueSpan[0] == '"' ? match.Value : $"\"{match.Value}\"")
            : text);

    private long numbersRead;

    public static bool Holds(string path, string text) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || Opening().IsMatch(text);

    /// <summary>Whether the text should be JSON, and is not.</summary>
    public static bool IsBroken(string path, string text)
    {
        try
        {
            if (Holds(path, text))
            {
                new JsonData(path, text).Members();
            }

            return false;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return true;
        }
    }

    public FileInputs ReadInputs(InputNames names, DataOptions options) => Guard(() =>
    {
        var members = Members() ?? throw new FileException(
            $"{path} must be an object, as in {{\"y\": [1, 2, 3]}}; "
                + $"to give one input the whole file, write {Phrase.Option("data")} NAME={path}");
        string[] keys = [.. members.Select(member => member.Key)];
        OrderedDictionary<string, DataInput> values = [];
        foreach (var (index, input) in names.Match(keys).Where(match => !names.IsOverridden(match.Input.Name)))
        {
            // Stan's data often hold a T or an N that is not the model's t or n.
            if (keys[index] != input.Name && input.HasDefault)
            {
                options.Warn($"warning: {path}: the key '{keys[index]}' is ignored, and the input '{input.Name}' keeps its default");
            }
            else if (!values.TryAdd(input.Name, ReadValue(input.Name, keys[index], members[index].Start, options)))
            {
                throw new FileException($"{path}, line {LineAt(members[index].Start)}: the input '{input.Name}' is given twice");
            }
        }

        return new FileInputs([.. values.Values], keys);
    });

    /// <summary>Every member of an object; null if the file is none.</summary>
    public Dictionary<string, InputValue>? ReadAll() =>
        Guard(() => Members()?.DistinctBy(member => member.Key)
            .ToDictionary(member => member.Key, member => ReadValue(member.Key, member.Key, member.Start, options: null).Value));

    /// <summary>The whole file or, of an object, the member of that name or the only one.</summary>
    public DataInput ReadWhole(string name, DataOptions options) => Guard(() => Members() switch
    {
        null => ReadValue(name, name, 0, options) with { Place = "the whole file" },
        [var only] => ReadValue(name, only.Key, only.Start, options),
        var members => members.FindAll(member => member.Key == name) is [var named]
            ? ReadValue(name, name, named.Start, options)
            : throw new FileException($"{path} must be a list, or an object that has the key '{name}' once"),
    });

    /// <summary>Null if the file is not an object. It also checks the whole file's syntax.</summary>
    private List<(string Key, int Start)>? Members()
    {
        var reader = new Utf8JsonReader(bytes, Options);
        reader.Read();
        List<(string, int)>? members = reader.TokenType == JsonTokenType.StartObject ? [] : null;
        while (reader.Read())
        {
            if (members is not null && reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
            {
                var key = reader.GetString()!;
                reader.Read();
                members.Add((key, (int)reader.TokenStartIndex));
                if (members.Count > DataLimits.Columns)
                {
                    throw new FileException($"{path} has more than the limit of {DataLimits.Columns:N0} keys");
                }
            }
        }

        return members;
    }

    private DataInput ReadValue(string name, string key, int start, DataOptions? options)
    {
        string Place(long offset) => $"{path}, line {LineAt(start + offset)}";
        var input = new JsonInput(new DataInput(name, InputValue.Vector(), path, $"key {TableRow.Brief(key)}"), key, Place, options)
            .Read(new Utf8JsonReader(bytes.AsSpan(start), Options));
        DataLimits.CheckNumbers(numbersRead += input.Value.Elements.Length, path);
        return input;
    }

    private int LineAt(long offset) => bytes.AsSpan(0, (int)offset).Count((byte)'\n') + 1;

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0].Split(". ")[0].TrimEnd('.');
            throw new FileException(
                $"{path}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: this is not valid JSON: {cause}");
        }
        catch (InvalidOperationException error)
        {
            throw new FileException($"{path} has a string that is not valid JSON: {error.Message}");
        }
    }

    [GeneratedRegex("""["](?:[^"\\]|\\.)*["]?|[+-]?Inf(?:inity)?|NaN""")]
    private static partial Regex StringOrBareWord();

    // A table's first header may be "[id]" or "{x}".
    [GeneratedRegex("""\A\s*(\{\s*["}]|\[\s*[\[0-9-])""")]
    private static partial Regex Opening();
}
